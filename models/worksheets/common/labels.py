"""Readable names for the ids in the methods' tables, for forms, figures and reports."""

IRREGULAR_WORDS = {
    "adequate_high_experience": "Adequate, high experience",
    "adequate_limited_experience": "Adequate, limited experience",
    "and": "AND",
    "attention_motivation": "Attention and motivation",
    "attitudes_management_support": "Attitudes and management support",
    "compressor_centrifugal": "Centrifugal compressors",
    "controls_instrumentation": "Controls and instrumentation",
    "day_adjusted": "Day (adjusted)",
    "diagnostic_symptom_oriented": "Diagnostic or symptom-oriented",
    "equipment_valves": "Equipment and valves",
    "ergonomics_hmi": "Ergonomics and HMI",
    "experience_training": "Experience and training",
    "hmi": "Human-machine interface",
    "ie": "Initiating event",
    "labels_signs": "Labels and signs",
    "maintainability_accessibility": "Maintainability and accessibility",
    "missing_misleading": "Missing or misleading",
    "mmi": "Man-machine interface",
    "night_unadjusted": "Night (unadjusted)",
    "no_additional": "None additional",
    "operator_team": "Operator and team",
    "or": "OR",
    "pm": "Preventive maintenance",
    "procedures_documentation": "Procedures and documentation",
    "procedures_standards": "Procedures and standards",
    "pumps_centrifugal": "Centrifugal pumps",
    "schedules_shifts_overtime": "Schedules, shifts and overtime",
    "skills_knowledge": "Skills and knowledge",
    "steel_piping_process_piping": "Steel process piping",
    "temperature_humidity": "Temperature and humidity",
    "third_party": "Third-party control",
    "tidiness_cleaning": "Tidiness and cleaning",
    "training_drills": "Training and drills",
    "valves_actuated": "Actuated valves",
    "valves_manual": "Manual valves",
    "workload_stress": "Workload and stress",
}


def name_in_words(name: str) -> str:
    return IRREGULAR_WORDS.get(name) or (name[:1].upper() + name[1:]).replace("_", " ")
