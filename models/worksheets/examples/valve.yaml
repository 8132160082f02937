# A valve is left in the wrong position after a flowline inspection (Haugen et al. 2007).
# The report gives 0.0283 leaks a year on average and 0.0842 as scored; with a checker, 0.0056 and 0.0270.
# The limits, and the checker's 0.1, are inferred from those results.
method: bora
title: Valve in the wrong position after maintenance
scope: Leaks from a valve left in the wrong position after a flowline inspection, on one installation.
limits: {low_ratio: 0.1, high_ratio: 10}

scores:  # A (best) to F (worst); C is the industry's average
  competence: C
  time_pressure: D
  hmi: D
  work_practice: D
  process_complexity: C
  maintainability_accessibility: C
  work_permit: C
  procedures: C
  programs: C

scenarios:
  - id: valve
    initiating_event: B3
    operations_per_year: 28
    p: 0.003
    weight_set: b3_case1
    barriers:  # E1: not specified; E2: specified but skipped; E3: done, but misses the error
      self_control: {gate: or, events: {E1: 0, E2: 0.01, E3: 0.33}}
      third_party: {gate: or, events: {E1: 1, E2: 0.01, E3: 0.1}}

measures:
  - {name: Add a checker, set: {valve.third_party.E1: 0.1}}
  - {name: Ease the schedule, scores: {time_pressure: C}}
