"""The application's rules, over the store: reports, the dataset, networks, training, assessments and jobs.

Start at `app`, which every function here takes first, and then follow a report from `reports.uploads`.
"""
