"""Edits to a stored report: its details, its accident, and whether it counts."""

from pydantic import Field
from sqlalchemy import select
from sqlalchemy.orm import Session

from service.app import App
from service.dataset.rows import DatasetUpdate, load_current_rows
from service.fields import ReportDetails, SingleLine
from service.reports.catalogue import Report, describe_report, find_report
from service.reports.duplicates import release_duplicates, resolve_accident, settle_copies_on_return
from service.reports.warnings import explain_unused_details
from service.store.schema import ReportRecord


class ReportEdit(ReportDetails):
    """A field that is left out stays as it is, and null clears it."""

    accident: SingleLine | None = Field(
        None, description="Attach the report to this accident; null makes it one of its own", examples=["mata-d:197"]
    )
    distinct: bool = Field(False, description="True: it is no duplicate, whatever it resembles")
    withdrawn: bool = Field(False, description="True takes it out of the dataset and of training; false brings it back")


def edit_report(app: App, report_id: str, edit: ReportEdit) -> Report:
    with app.store.write() as session:
        report = find_report(session, report_id)
        verb = (
            {True: "withdrawn", False: "brought back"}[edit.withdrawn]
            if "withdrawn" in edit.model_fields_set
            else "edited"
        )
        DatasetUpdate(session, f"report {report.id} {verb}").refresh(apply_edit(session, report, edit))
        return describe_edited_report(session, report, edit)


def describe_edited_report(session: Session, report: ReportRecord, details: ReportDetails) -> Report:
    described = describe_report(session, report)
    # Two reports on one accident have two titles as a rule, so that is worth saying only to whoever sets one.
    if details.title and (row := load_current_rows(session, [report.accident]).get(report.accident)):
        described.warnings += explain_unused_details(report, row, ["title"])
    return described


def apply_edit(session: Session, report: ReportRecord, edit: ReportEdit) -> list[str]:
    """Gives the accidents whose rows may have changed."""
    touched, was_withdrawn = [report.accident, report.own_accident], report.withdrawn
    for field in edit.model_fields_set & set(ReportDetails.model_fields):
        setattr(report, field, getattr(edit, field) or None)
    if "withdrawn" in edit.model_fields_set:
        report.withdrawn = edit.withdrawn
    if edit.distinct:
        report.distinct, report.duplicate_of = True, None
    if "accident" in edit.model_fields_set:
        is_own = edit.accident in (None, "", report.id, report.own_accident)
        target = report.own_accident if is_own else resolve_accident(session, str(edit.accident))
        if target != report.own_accident:
            report.duplicate_of = None
            # Its own accident is no more, so what was attached to that, or taken for a copy of it, moves along.
            for other in session.scalars(select(ReportRecord).filter_by(accident=report.own_accident)).all():
                other.accident = target
            for other in session.scalars(select(ReportRecord).filter_by(duplicate_of=report.own_accident)).all():
                other.duplicate_of = None if other.own_accident == target else target
                touched.append(other.accident)
        report.accident = target
        touched.append(target)
    if edit.withdrawn:
        touched += release_duplicates(session, ReportRecord.duplicate_of == report.own_accident)
    elif was_withdrawn and not report.withdrawn:
        touched += settle_copies_on_return(session, report)
    return touched
