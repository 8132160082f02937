# Three human failure events in the Macondo well kick, as rated in a study by Idaho National Laboratory.
# The study gives HEPs of 0.11, 0.422 and 0.614.
method: sparh
title: The Macondo well kick
scope: Detecting the kick, responding to it and disconnecting from the well, rated with hindsight.
worksheet: at_power

events:
  - id: HFE 1
    diagnosis: &first  # `&first` names these ratings, and `*first` repeats them
      available_time: barely_adequate
      stress: nominal
      complexity: nominal
      experience_training: nominal
      procedures: nominal
      ergonomics_hmi: nominal
      fitness_for_duty: nominal
      work_processes: nominal
    action: *first
  - id: HFE 2
    diagnosis: &second
      <<: *first  # the same, except for these
      stress: high
      complexity: moderately_complex
    action: *second
    dependency: {crew: different, time: close, location: same, cues: additional}
  - id: HFE 3
    diagnosis: &third
      <<: *first
      stress: extreme
    action: *third
    dependency: {crew: different, time: close, location: same, cues: additional}
