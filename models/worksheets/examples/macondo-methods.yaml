# The Macondo well kick by three methods, as rated in a study by Idaho National Laboratory.
# The study gives 0.11, 0.422 and 0.614 by SPAR-H, and 1 throughout by Petro-HRA. The Petro-HRA levels are inferred
# from its results. Its CREAM figures are higher than these, because it adds the weights that CREAM multiplies.
method: comparison
title: The Macondo well kick by three methods
scope: Detecting the kick, responding to it and disconnecting from the well, rated with hindsight.

worksheets:
  - method: sparh
    events:
      - id: Detect
        diagnosis: &first
          available_time: barely_adequate
          stress: nominal
          complexity: nominal
          experience_training: nominal
          procedures: nominal
          ergonomics_hmi: nominal
          fitness_for_duty: nominal
          work_processes: nominal
        action: *first
      - id: Respond
        diagnosis: &second {<<: *first, stress: high, complexity: moderately_complex}
        action: *second
        dependency: &follows {crew: different, time: close, location: same, cues: additional}
      - id: Disconnect
        diagnosis: &third {<<: *first, stress: extreme}
        action: *third
        dependency: *follows

  - method: petrohra
    events:
      - id: Detect
        levels: &petro
          time: moderate_negative
          threat_stress: nominal
          task_complexity: nominal
          experience_training: nominal
          procedures: nominal
          hmi: nominal
          attitudes_management_support: moderate_negative
          teamwork: nominal
          physical_environment: nominal
      - id: Respond
        levels: {<<: *petro, threat_stress: very_low_negative, task_complexity: very_low_negative}
        dependency: *follows
      - id: Disconnect
        levels: {<<: *petro, threat_stress: high_negative, physical_environment: moderate_negative}
        dependency: *follows

  - method: cream_extended
    tasks:
      - id: Detect
        levels: &conditions
          organisation: inefficient
          working_conditions: compatible
          mmi: supportive
          procedures: inappropriate
          simultaneous_goals: fewer_than_capacity
          available_time: adequate
          time_of_day: night_unadjusted
          training: adequate_limited_experience
          crew_collaboration: inefficient
        steps:  # the study takes 0.003 for O2, where Hollnagel has 0.07
          - {id: Return flow, activity: monitor, failure_type: O2, nominal: 0.003}
          - {id: Shear ram, activity: observe, failure_type: O2, nominal: 0.003}
          - {id: Annulus, activity: observe, failure_type: O2, nominal: 0.003}
          - {id: Formation fluid, activity: monitor, failure_type: O2, nominal: 0.003}
      - id: Respond
        levels: *conditions
        steps:
          - {id: ROV, activity: execute, failure_type: E3}
          - {id: Riser package, activity: execute, failure_type: E3}
      - id: Disconnect
        levels: {<<: *conditions, working_conditions: incompatible}
        steps:
          - {id: State of the BOP, activity: observe, failure_type: O2, nominal: 0.003}
          - {id: Decision, activity: diagnose, failure_type: I3}
          - {id: Buttons, activity: execute, failure_type: E3}
