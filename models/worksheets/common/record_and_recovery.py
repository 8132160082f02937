"""What may follow any method's own figure: an update with the site's record of errors, and recovery."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from models.worksheets.common.annotations import Label, OneOf
from models.worksheets.common.fields import NOT_BOOLEAN, Grounds, PositiveNumber, WorksheetInput, WorksheetItem
from models.worksheets.common.tables import read_keyed_rows
from models.worksheets.common.uncertainty import Uncertainty, describe_beta_distribution, fit_beta_distribution
from models.worksheets.common.working import Estimate, Working

DEPENDENCY_LEVELS = read_keyed_rows("common", "dependency_levels", "level")  # from the weakest to the strongest
PERCENTILES = "5% to 95%"

DependencyLevel = Annotated[str | None, OneOf(DEPENDENCY_LEVELS, "level")]


class SiteRecord(WorksheetInput):
    errors: Annotated[int, Field(ge=0, le=10**9), NOT_BOOLEAN, Label("Errors seen")]
    demands: Annotated[int, Field(ge=1, le=10**9), NOT_BOOLEAN, Label("Times the task was done")]
    evidence: Grounds = ""

    @model_validator(mode="after")
    def _errors_among_demands(self) -> Self:
        if self.errors > self.demands:
            raise ValueError(f"{self.errors} errors cannot come from {self.demands} demands")
        return self


class Recovery(WorksheetInput):
    shorthand = "p"

    p: Annotated[PositiveNumber, Label("Chance that the recovery fails")]
    dependency: Annotated[DependencyLevel, Label("Its dependence on the error")] = None
    evidence: Grounds = ""

    @property
    def failure(self) -> float:
        return apply_dependence(self.p, self.dependency or "zero")


RecoveryField = Annotated[Recovery | None, Label("Recovery", "A check or an alarm that may catch the error in time.")]


class QuantifiedItem(WorksheetItem):
    """An event or a task that has a probability of its own."""

    record: Annotated[
        SiteRecord | None, Label("Site record", "Update the probability with the errors counted at your own site.")
    ] = None
    recovery: RecoveryField = None
    alpha: Annotated[
        Annotated[float, Field(ge=0.01, le=1000), NOT_BOOLEAN] | None,
        Label("Your own alpha", "The first parameter of the beta distribution.", rare=True),
    ] = None


def apply_dependence(probability: float, level: str) -> float:
    formula = DEPENDENCY_LEVELS[level]
    return (float(formula["a"]) + float(formula["b"]) * probability) / float(formula["c"])


def apply_record(item: QuantifiedItem, prior_mean: float, working: Working) -> tuple[float, Uncertainty | None]:
    """The mean and the distribution after the site's record; without one, the mean as it was."""
    if not (record := item.record):
        return prior_mean, None
    prior = fit_beta_distribution(prior_mean, item.alpha)
    if prior.alpha is None or prior.beta is None:
        working.warn("the site's record is not applied, because the method makes failure certain.", item.id)
        return prior_mean, None
    alpha, beta = prior.alpha + record.errors, prior.beta + record.demands - record.errors
    mean, posterior = alpha / (alpha + beta), describe_beta_distribution(alpha, beta)
    seen = f"After {record.errors:,} in {record.demands:,}"
    working.table(
        f"{item.id}: update with the site's record",
        ["Distribution", "Mean", "Alpha", "Beta", "5%", "Median", "95%", "Evidence"],
        [
            ["By the method", prior_mean, *prior.model_dump().values(), None],
            [seen, mean, *posterior.model_dump().values(), record.evidence],
        ],
        section="ratings",
    )
    working.note(
        "the record adds its errors to alpha and its successes to beta. That assumes that every error was counted, "
        "and that the counted demands had the conditions rated here.",
        item.id,
    )
    return mean, posterior


def apply_recovery(name: str, recovery: Recovery | None, working: Working) -> float:
    """The chance that an error is not recovered."""
    if not recovery:
        return 1.0
    if not recovery.dependency:
        working.warn("the recovery has no dependency, so it is taken as independent of the error.", name)
    level = recovery.dependency or "zero"
    working.table(
        f"{name}: recovery",
        ["Fails alone, p", "Dependence", "Formula", "Fails after the error", "Evidence"],
        [[recovery.p, level, DEPENDENCY_LEVELS[level]["formula"], recovery.failure, recovery.evidence]],
        section="ratings",
    )
    working.note("the result is multiplied by the chance that the recovery fails.", name)
    return recovery.failure


def describe_steps(item: QuantifiedItem, is_updated: bool) -> str:
    steps = ["the site's record"] * is_updated + ["recovery"] * bool(item.recovery)
    return f"after {' and '.join(steps)}" if steps else ""


def apply_record_and_recovery(item: QuantifiedItem, estimate: Estimate, working: Working) -> Estimate:
    """For a method with no dependence. Recovery scales the range as it does the value."""
    value, posterior = apply_record(item, estimate.value or 0.0, working)
    low, high, meaning = estimate.low, estimate.high, estimate.range
    if posterior:
        low, high, meaning = posterior.p05, posterior.p95, PERCENTILES
    elif item.alpha and not item.record:
        working.warn("alpha has no effect without a record.", item.id)
    unrecovered = apply_recovery(item.id, item.recovery, working)
    return Estimate(
        id=item.id,
        quantity=estimate.quantity,
        remark=describe_steps(item, bool(posterior)),
        value=value * unrecovered,
        low=low and low * unrecovered,
        high=high and high * unrecovered,
        range=meaning,
    )
