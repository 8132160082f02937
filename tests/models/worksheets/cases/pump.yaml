method: SPAR-H
title: Isolating the export pump before seal work
author: analyst-1
scope: Day shift isolation of pump P-201 from the control room and the field. It assumes that the permit is in place, and leaves out equipment failures.
events:
  - id: Notice the seal alarm
    diagnosis: {available_time: extra, stress: {level: High, evidence: Alarm log, page 4, 31 alarms in ten minutes}, complexity: Moderately complex, experience_training: nominal, procedures: {level: available but poor, evidence: The alarm response sheet has no step for a double seal.}, ergonomics_hmi: nominal, fitness_for_duty: nominal, work_processes: good}
    record: {errors: 3, demands: 1000, evidence: Simulator runs 2019 to 2024}
  - id: Close the valves
    action: {available_time: extra, stress: {multiplier: 0.8, evidence: The crew drills this monthly.}, complexity: nominal, experience_training: low, procedures: incomplete, ergonomics_hmi: poor, fitness_for_duty: nominal, work_processes: nominal}
    dependency: low
    recovery: {p: 0.1, dependency: low, evidence: A second operator walks the line.}
combinations:
  - {id: Isolation, gate: OR, parts: [Notice the seal alarm, Close the valves]}
