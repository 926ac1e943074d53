# Copies the output of Audit.v, and fails unless it lists just the four axioms of Coq's real numbers.
# An entry starts in the first column, and its further lines are indented.

BEGIN {
    expected["ClassicalDedekindReals.sig_not_dec"]
    expected["ClassicalDedekindReals.sig_forall_dec"]
    expected["FunctionalExtensionality.functional_extensionality_dep"]
    expected["Classical_Prop.classic"]
}

{ print }

listing && /^[^ ]/ {
    if ($1 in expected) found++
    else further = further " " $1
}

/^(Axioms|Section Variables|Theory):/ { listing = 1 }

END {
    if (further != "") print "FAIL: further assumptions:" further
    else if (found != 4) print "FAIL: the four axioms of the real numbers are not all listed"
    else print "The theorem assumes only the four axioms of the real numbers."
    exit further != "" || found != 4
}
