from classifier.model import shipped_classifier
from classifier.tagging import Tagger
from corpus.document import Span
from tests.support import report_text

TIRED = "The driver was fatigued, having had little sleep. Fatigue degraded his performance and he fell asleep."

# Model-written: a sentence, and the factor that it speaks of without being evidence for it.
NO_EVIDENCE = [
    ("fatigue", "A fatigue crack grew in the steel shaft until it broke."),
    ("fatigue", "There was no evidence that fatigue affected the crew. Fatigue and lack of sleep were not factors."),
    ("fatigue", "The investigation ruled out fatigue and loss of sleep. The pilots were not fatigued."),
    ("fatigue", "In a similar accident in 1998 the pilot was fatigued."),
    ("fatigue", "Crews must not be rostered for duty when they are fatigued."),
    ("psychological_stress", "The weld failed by stress corrosion cracking, as the residual stress was too high."),
    ("temperature", "The reactor temperature was too high, and the process temperature alarm did not work."),
    ("sound", "The change did not follow sound engineering practice, and the tank was not structurally sound."),
    ("excessive_demand", "The workload and the time pressure on the crew were not excessive."),
    ("distraction", "Distraction by a mobile phone did not contribute to the accident."),
    ("insufficient_skills", "3.2 Inadequate training of the operators ........ 45"),
    ("inadequate_procedure", "It is recommended that the company revise its inadequate procedures."),
]
NEGATED_FINDINGS = [
    ("insufficient_skills", "The training was not adequate and contributed to the accident."),
    ("insufficient_skills", "The company did not ensure that they were adequately trained."),
    ("fatigue", "That the driver was fatigued could not be entirely ruled out."),
    ("distraction", "The possibility that the driver was distracted could not be excluded."),
    ("inadequate_procedure", "Weather was not a factor, but the checklist was incomplete and out of date."),
]


def write_long_report(seed, factors, parts=4):
    return "\n\n".join([*(report_text(1000 * part + seed, ()) for part in range(1, parts)), report_text(seed, factors)])


def tag_text(*spans, beta=1.0, classifier=None, encoder=None):
    spans = [Span(1, "other", span) if isinstance(span, str) else span for span in spans]
    return Tagger(classifier or shipped_classifier(), encoder).tag(spans, beta)


def tags(*spans, **options):
    return {factor.id: factor for factor in tag_text(*spans, **options).factors}


def list_present(*spans, **options):
    return {name for name, factor in tags(*spans, **options).items() if factor.present}
