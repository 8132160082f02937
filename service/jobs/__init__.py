"""Work that runs after a request has been answered: the job queue, the workers and the retraining schedule.

Start at `queue`, then read `runner` and `worker`.
"""
