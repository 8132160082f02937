method: rig-hra
title: Alarm on the bridge
weight3: published
levels:
  competence: {training_drills: {level: 2, evidence: Drill log}, skills_knowledge: 2}
  hmi: {displays: 2}
compliance: {job_design: [0.5, 0, 0, 0, 0.5]}
crews:
  - {id: bridge, levels: {competence: {training_drills: 5}}}
tasks:
  - {id: watch, name: Watch the position, activity: monitor, crew: bridge, failures: [{type: O3, pifs: [competence, hmi]}]}
  - id: alarm
    activity: communicate
    depends_on: watch
    compliance: {hmi: 1}
    failures: [{type: E2, causes: [insufficient_skills, excessive_demand, mislabelling], recovery: {p: 0.5, dependency: zero}}]
options:
  - {name: New displays, levels: {hmi: {displays: 5}}}
  - {name: Automatic watch, without: [watch_O3]}
