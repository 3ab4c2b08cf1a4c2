#!/usr/bin/env bash
# Installs a wheel or a git+file:// address in a fresh environment, and runs all three commands away from the checkout.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"${PYTHON:-python3}" -m venv "$scratch/env"
"$scratch/env/bin/pip" install --quiet --disable-pip-version-check "$1"
cp "$(dirname "$0")/../examples/sample.icc" "$scratch"
cd "$scratch"
export PATH="$scratch/env/bin:$PATH" INRKIT_CACHE="$scratch/cache"
# A folder of the user's by this name must not hide the shipped grammars.
mkdir grammars

expect() {
    local wanted=$1 output
    output=$(bash -c "$2") || [[ $? == 1 ]]
    [[ $output == *"$wanted"* ]] || { echo "'$2' did not print '$wanted':" "$output" >&2; exit 1; }
}

echo ":include 'std.inr'; Tag<w, Echo<Word>>;" > word.inr
expect '<w>þorn</w>' 'echo þorn | inr run word.inr --lines'
expect 'inr, version' 'inr --version'
expect '<qbank>' 'retag convert sample.icc 2>/dev/null | tee sample.xml'
expect '</html>' 'retag proof sample.xml -o proof.html 2>/dev/null; cat proof.html'
expect '<hwlem' 'echo "<p>Ash (&abreve;sh), <i>n.</i> A tree.</p>" | retag convert --from webster'
expect 'the university' 'echo the vniuersitie | respell text'
expect 'university' 'echo the vniuersitie > old.txt; respell count old.txt 2>/dev/null'
echo "$1 installs and runs"
