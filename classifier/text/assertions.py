"""What a sentence asserts about this accident, without its denials, advice, general truths and other accidents.

The models learn most of this from their data. These patterns cover the grammar that they still misread: one word of
denial does not outweigh several on the subject. A negation alone is no denial, since "was not trained" is a finding.
"""

import re

from classifier.text.words import normalise

# Words that name a problem, so that negating them says that all was well.
_PROBLEM = (
    r"(?:fatigu|tired|sleep.depriv|drows|exhausted|distract|preoccup|inattenti|complacen|impair|intoxic|incapacit"
    r"|under (?:\w+ ){0,2}(?:pressure|stress|the influence)|stressed|anxious|afraid|panic|rushed|hurr(?:y|ied)|unwell"
    r"|(?:time|commercial|production|peer) pressure|overload|overwork|excessive|undue|unduly|too (?:high|low|\w{4,})"
    r"|defect|faulty|malfunction|deficien|flaw|shortcoming|inadequa|insufficien|inexperienced|understaff"
    r"|ambigu|confus|mislead|misunderst|mislabel|obscur|obstruct|hinder|hamper|noisy|at fault)"
    # Having no fatigue policy is a finding.
    r"(?!\w* (?:management|risk|training|report|log|polic|program|system|monitor|light|alarm|protect|warning|assess))"
)
_HEDGE = r"(?:(?:\w+ly|to|be|been|have|feel|feeling|found|considered|believed|thought|judged|appear|seem|as) ){0,4}"
_ROLE = (
    r"(?:an? |the )?(?:(?:causal|contribut\w+|significant|major|direct|or) ){0,3}"
    r"(?:factors?\b|causal\b|contributory\b|causes? (?:of|in)|(?:issues?|problems?) (?:in this|at the time))"
)
_EFFECT = (
    r"(?:contribute[d]? |contribute[d]?\W*$|play(?:ed)? an?y? (?:\w+ )?(?:role|part)"
    r"|(?:cause|affect|influence)e?d? (?:\S+ ){1,3}(?:accident|incident|occurrence|outcome|performance))"
)
_NO_EVIDENCE = r"(?:no (?:\w+ )?evidence|(?:was|were|is|found|showed) no (?:indications?|signs?)|nothing to suggest)"
_DENIAL = re.compile(
    rf"\b(?:not|no|neither|nor) {_HEDGE}(?:an?y? |signs? of |suffering from |affected by |\w+ or )?{_PROBLEM}"
    rf"|\b(?:not|unlikely) {_HEDGE}(?:{_ROLE}|{_EFFECT})"
    r"|\bplayed no (?:\w+ )?(?:role|part)\b"
    r"|\bhad no (?:bearing|influence|effect) on th\w+ (?:accident|incident|outcome)"
    rf"|\b{_NO_EVIDENCE}.*\b(?:contributed|a factor|a role|unaware|affected (?:the|his|her|their)\b|{_PROBLEM})"
    rf"|\b{_NO_EVIDENCE} of (?:\w+ ){{0,3}}(?:loss|lack|poor|overdue|errors?|failures?|problems?|anomal)"
    r"|\b(?:neither|unlikely that)\b.*\b(?:contributed|a factor|a role)\b"
    r"|\b(?:ruled out|(?:discounted|excluded|eliminated) as)\b|\bnone of the following\b"
)
# A denial that is itself denied, or that is contrary to fact, is no denial.
_NO_DENIAL = re.compile(
    r"\b(?:not|cannot|unable|never|impossible|nor|neither) (?:\w+ ){0,4}(?:rule|discount|exclude|eliminate)"
    r"|\b(?:if|should|would|might|ensure|except|sole|only)\b|\bhad \w+ (?:\w+ )?not\b"
)
_ADVICE = re.compile(r"(?:[\w’'-]+ ){1,6}(?:shall|should|must) (?!(?:\w+ )?have|be (?:noted|pointed))")
_OTHER = r"(?:similar|previous|earlier|prior|separate|unrelated) (?:\w+ )?(?:accident|incident|occurrence|event|case)"
_ELSEWHERE = re.compile(
    r"\W*(?:(?:\w+ ){0,6}(?:recommends|we recommend|(?:is|are) (?:\w+ )?recommended)\b"
    rf"|(?:in|during) (?:an?|one|another|two|three|several) (?:\w+,? )?{_OTHER}"
    rf"|(?:an?|one|another|two|three|several) (?:\w+,? )?{_OTHER}s? (?:\w+ ){{0,6}}"
    r"(?:occurred|happened|was caused|involved)"
    r"|(?:in|during) (?:that|another|those) (?:\w+ )?(?:accident|incident|occurrence)"
    r"|\d+(?:\.\d+)+\.? [^.]{0,60}$)"  # a numbered heading
)
_CONTENTS_ENDING = re.compile(r"(?:\.{4}|(?:\. ){3}|…{2})[\s.]?\w{0,4}$")
_GENERAL_TRUTH = re.compile(
    r" (?:can|may) (?:also |\w+ly )?(?:lead|cause|result|affect|degrade|impair|increase|reduce|occur|contribute|make) "
    r"| (?:is defined as|refers to|research (?:has )?(?:show|found|indicate)|studies (?:have )?(?:show|found|indicate))"
)
_THIS_ACCIDENT = re.compile(r"\b(?:was|were|had|did|this|me|my|we|our)\b")
# Few sentences have any of these words, and the others are spared the slow patterns.
_GENERAL_WORDS = frozenset({"can", "may", "defined", "refers", "research", "studies"})
_DENYING_WORDS = frozenset(
    {"no", "not", "nor", "none", "neither", "nothing", "unlikely", "ruled", "discounted", "excluded", "eliminated"}
    | {"shall", "should", "must"}
)
_OPENING_CLAUSE = re.compile(r"((?:although|^though|^while) [^,;]*),")
_CLAUSE_END = re.compile(r"(;|,? (?:but|although|though|however|yet|whereas|because)\b|, (?:and|so|which)\b)")


def keep_assertions(sentence: str) -> str:
    """Return the sentence without its clauses of denial or advice, or nothing if it is not about this accident."""
    lower = normalise(sentence)
    if _ELSEWHERE.match(lower) or _CONTENTS_ENDING.search(lower[-12:]):
        return ""
    words = lower.split()
    if not _GENERAL_WORDS.isdisjoint(words) and _GENERAL_TRUTH.search(f" {lower}") and not _THIS_ACCIDENT.search(lower):
        return ""
    if _DENYING_WORDS.isdisjoint(words):
        return sentence
    # The clause that "although" opens ends at the first comma.
    marked = _OPENING_CLAUSE.sub(r"\1;", lower)
    parts = ["", *_CLAUSE_END.split(marked)]
    clauses = [joint + clause for joint, clause in zip(parts[::2], parts[1::2], strict=True)]
    kept = [
        clause
        for clause in clauses
        if not _ADVICE.match(clause) and (not _DENIAL.search(clause) or _NO_DENIAL.search(clause))
    ]
    return sentence if len(kept) == len(clauses) else "".join(kept).strip(",; ")
