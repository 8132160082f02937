# The emergency disconnection of a dynamically positioned rig, rated as for the Macondo blowout (Lopes 2019).
# The thesis gives an outcome of 0.6523. The links between the tasks are inferred from its results.
method: rig-hra
title: Emergency disconnection, rated as for Macondo
scope: From planning the disconnection to activating it, rated with hindsight. Equipment failures are left out.
weight3: published  # or dataset, or {sector: upstream}

levels:  # 1 (worst) to 5 (best); the task environment was not evaluated
  organizational_support:
    human_factors_policy: 1
    safety_culture: 1
    change_and_risk_management: 1
    organizational_learning: 2
    supervision_and_resources: 2
    contractor_management: 2
    incident_investigation: 2
  competence:
    skills_knowledge: 2
    training_drills: 2
  communication:
    organizational_communication: 1
    team_and_shift_communication: 2
  workplace_design:
    facility_layout: 2
  hmi:
    controls_instrumentation: 2
    displays: 2
    control_panels: 3
    equipment_valves: 2
    labels_signs: 2
  procedures_documentation:
    documentation_system: 2
    procedures_standards: 2
  job_design:
    staffing: 3
    schedules_shifts_overtime: 2
  operator_team:
    fitness_for_duty: 2
    attention_motivation: 1
    crew_collaboration: 1

tasks:
  - id: t0
    name: Plan the disconnection
    activity: plan
    failures:
      - id: t0_planning
        type: P2
        pifs: [organizational_support, competence, communication, procedures_documentation, job_design,
               operator_team]
  - id: t1
    name: Monitor rig and metocean parameters
    activity: monitor
    failures:
      - id: t1_observation
        type: O3
        pifs: [organizational_support, communication, task_environment, workplace_design, hmi,
               procedures_documentation, job_design, operator_team]
      - id: t1_diagnosis
        type: I1
        pifs: [organizational_support, competence, workplace_design, hmi, procedures_documentation,
               job_design, operator_team]
  - id: t2
    name: Pass rig status from bridge to drill floor
    activity: communicate
    depends_on: [t1]
    failures:
      - id: t2_missed_action
        type: E5
        pifs: [organizational_support, communication, procedures_documentation, job_design, operator_team]
  - id: t3
    name: Evaluate and decide
    activity: evaluate
    depends_on: [t0, t2]
    failures:
      - id: t3_decision
        type: I2
        pifs: [organizational_support, competence, communication, workplace_design, hmi,
               procedures_documentation, job_design, operator_team]
  - id: t4
    name: Carry out preparatory actions
    activity: regulate
    depends_on: [t3]
    failures:
      - id: t4_observation
        type: O3
        pifs: [organizational_support, communication, task_environment, workplace_design, hmi,
               procedures_documentation, job_design, operator_team]
      - id: t4_execution
        type: E1
        pifs: [organizational_support, competence, communication, task_environment, workplace_design, hmi,
               procedures_documentation, job_design, operator_team]
  - id: t5
    name: Sound red alarm
    activity: communicate
    depends_on: [t1]
    failures:
      - id: t5_timing
        type: E2
        pifs: [organizational_support, communication, procedures_documentation, job_design, operator_team]
  - id: t6
    name: Activate EDS
    activity: execute
    depends_on: [t5]
    failures:
      - id: t6_execution
        type: E1
        pifs: [organizational_support, competence, communication, workplace_design, hmi,
               procedures_documentation, operator_team]
outcome: [t4, t6]
