#!/usr/bin/env bash
# Exports traces to Coq and compiles them, one at a time.
set -u

usage() {
    cat <<'END'
usage: coq-check.sh [--timeout SECONDS] [--skip-refused] TRACE_OR_CLAIM...

A claim file is checked first. Each compilation gets SECONDS, 120 by default. What pappus
refuses to export fails, or with --skip-refused is skipped. $PAPPUS names the program.
Exit code: 0 if some passed and none failed, 2 for a fault in the call, else 1.
END
}

give_up() {
    echo "error: $1" >&2
    exit 2
}

pappus=${PAPPUS:-pappus}
limit=120
skip_refused=false
while [[ ${1-} == -* ]]; do
    case $1 in
        --timeout)
            [[ ${2-} =~ ^[1-9][0-9]*$ ]] || give_up "--timeout needs a whole number of seconds"
            limit=$2
            shift
            ;;
        --skip-refused) skip_refused=true ;;
        -h | --help) usage; exit 0 ;;
        --) shift; break ;;
        *) give_up "unknown option $1" ;;
    esac
    shift
done
(($# > 0)) || { usage >&2; exit 2; }
command -v "$pappus" >/dev/null || give_up "$pappus is not found; set PAPPUS to its path"
command -v coqc >/dev/null || give_up "coqc is not found; Debian has it in coq and libcoq-interval"

work=$(mktemp -d) || exit 2
trap 'rm -rf "$work"' EXIT
passed=0 failed=0 skipped=0

fail() {
    echo "FAILED   $1: $2"
    failed=$((failed + 1))
}

last_words() {
    tail -n 6 "$work/log" | tr -s '\n ' ' '
}

# compile NAME TRACE
compile() {
    local started=$SECONDS reason
    if ! reason=$("$pappus" verify -- "$2" 2>&1 || (($? == 1))); then
        fail "$1" "${reason%%$'\n'*}"
    elif ! reason=$("$pappus" export --coq --out "$work/Claim.v" -- "$2" 2>&1); then
        reason=${reason#"error: cannot export $2: "}
        if $skip_refused; then
            echo "skipped  $1: $reason"
            skipped=$((skipped + 1))
        else
            fail "$1" "refused: $reason"
        fi
    else
        (cd "$work" && timeout --foreground --kill-after 5 "$limit" coqc -q Claim.v) >"$work/log" 2>&1
        case $? in
            0)
                echo "passed   $1 ($((SECONDS - started)) s)"
                passed=$((passed + 1))
                ;;
            124) fail "$1" "not compiled in $limit s" ;;
            *) fail "$1" "$(last_words)" ;;
        esac
    fi
}

for operand in "$@"; do
    if [[ $operand == *.trace ]]; then
        compile "$operand" "$operand"
        continue
    fi
    rm -rf "$work/traces"
    "$pappus" check --out "$work/traces" -- "$operand" >"$work/log" 2>&1
    # A refutation, with exit code 1, is a theorem too.
    if (($? > 1)); then
        fail "$operand" "$(last_words)"
        continue
    fi
    readarray -t traces < <(cut -c 67- "$work/traces/SHA256SUMS")
    for trace in "${traces[@]}"; do
        name=$operand
        ((${#traces[@]} == 1)) || name+=" [$trace]"
        compile "$name" "$work/traces/$trace"
    done
done

if ((skipped > 0)); then
    echo "$passed passed, $failed failed, $skipped skipped"
else
    echo "$passed passed, $failed failed"
fi
((passed > 0 && failed == 0))
