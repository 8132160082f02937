"""Example answers for the OpenAPI schema, by the name of their type. Lists are cut short, and figures made up."""

from typing import Any

_ID = "6df943df9bb962fa"
_TAG = {
    "id": "fatigue",
    "present": True,
    "probability": 0.62,
    "base_rate": 0.04,
    "basis": "evidence",
    "evidence": [{"page": 3, "text": "The board operator was fatigued by lack of sleep.", "probability": 0.99}],
}
_FILE = {
    "filename": "example-report.pdf",
    "title": "Naphtha release and fire during a night-shift start-up",
    "suggested_year": 2021,
    "pages": 4,
}
_TAGGING = {
    "classifier": "0d4191c0d01e",
    "reader": "svm",
    "warnings": [],
    "words": [{"word": "procedure", "weight": 1.0}],
}
_SUMMARY = {
    "id": _ID,
    "status": "tagged",
    "error": None,
    "progress": None,
    "ocr_pending": False,
    **_FILE,
    "row_id": None,
    "format": "pdf",
    "year": 2021,
    "sector": "refining",
    "accident": f"report:{_ID}",
    "counted": True,
    "duplicate_of": None,
    "withdrawn": False,
    "present": ["fatigue"],
    "not_assessed": [],
    "revision": 0,
    "codings": 0,
    "unsettled": [],
    "uploaded_at": "2026-03-02T09:30:00Z",
    "uploaded_by": "refinery-team",
}

RESPONSE_EXAMPLES: dict[str, dict[str, Any]] = {
    "Classification": {**_FILE, **_TAGGING, "factors": [_TAG]},
    "Report": {
        **_SUMMARY,
        **_TAGGING,
        "selection": None,
        "factors": [{**_TAG, "machine_present": True}],
        "reviews": [],
        "taggings": [{"classifier": _TAGGING["classifier"], "reader": "svm", "tagged_at": "2026-03-02T09:30:01Z"}],
    },
    "ReportList": {"total": 1, "limit": 50, "offset": 0, "reports": [_SUMMARY]},
    "ImportResult": {
        "dataset_version": 2,
        "preview": False,
        "missing": "absent",
        "files": [
            {
                "filename": "plant.csv",
                "kind": "table",
                "collections": ["plant"],
                "added": 12,
                "updated": 0,
                "unchanged": 0,
                "duplicates": 0,
                "partly_assessed": 0,
                "columns": [{"column": "A", "heading": "id", "kind": "field", "read_as": ["id"]}],
                "missing_factors": [],
                "new_accidents": ["plant:1"],
                "changed_accidents": [],
                "likely_duplicates": [],
                "warnings": [],
            }
        ],
        "frequencies": [
            {"factor": "design_failure", "before": 0.66, "after": 0.628, "assessed_before": 238, "assessed_after": 250}
        ],
        "table_rows": [],
        "warnings": [],
    },
    "DatasetVersion": {"version": 1, "created_at": "2026-03-02T09:30:01Z", "reason": f"report {_ID} tagged"},
    "Health": {"status": "ok", "database": "ok", "workers": 1, "stuck_workers": 0, "jobs": 0},
}
