"""An analysis in Python: tag a narrative, query a network with three estimators, and work out a worksheet.

`python examples/analysis.py` uses the local store, and `python examples/analysis.py URL` a running service, whose
token is taken from the variable TOKEN. It adds nothing to the store, and needs no download.
"""

import os
import sys

import pandas

import creamtag

source = creamtag.connect(sys.argv[1], os.environ.get("TOKEN")) if len(sys.argv) > 1 else creamtag

# The narrative is fictional, and model-written.
tags = source.classify(
    text="The operator was fatigued after little sleep, and had been awake for twenty hours. "
    "The written procedure for the pump was ambiguous and omitted a step."
)
print("Machine tags, which need review:")
print(tags.loc[tags.present, ["probability", "base_rate"]].round(2))

tables = source.cpts("fatigue", confidence=0.95)
rows = tables[tables.node == "fatigue"].set_index("given")
print("\nThe table of fatigue, with its counts and 95% confidence intervals:")
print(rows[["k", "n", "probability", "confidence_lower", "confidence_upper"]].round(3).to_string())

# Naming the version makes all three answers count the same accidents, today and when the script is run again with it.
version = tables.attrs["dataset_version"]
given = {"irregular_working_hours": True}
answers = {
    "counts": source.query("fatigue", "fatigue", given=given, dataset_version=version),
    "logistic": source.query("fatigue", "fatigue", given=given, dataset_version=version, estimator="logistic"),
    "idm": source.query("fatigue", "fatigue", given=given, dataset_version=version, estimator="idm"),
}
print(f"\nThe probability of fatigue given irregular working hours, in dataset version {version}:")
print(pandas.concat(answers).xs("true", level="state")[["lower", "upper"]].round(3))
print(tables.attrs["condition"])

assessment = source.assess({"method": "cream_cii", "reduced": 4, "improved": 1})
print(f"\n{assessment.attrs['summary']}")
