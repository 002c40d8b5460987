#!/usr/bin/env bash
# Runs an audit in shards under GNU parallel, merges them, and shows that the result is the unsharded one, byte for byte.
# Usage, after a build: scripts/check-shards.sh AUDIT.json [SHARDS]
set -euo pipefail

whole=${1:?give the audit.json of an unsharded audit by this build}
count=${2:-4}
command="$(cd "$(dirname "$0")/.." && pwd)/dist/cli/main.js"
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

papers=$(node -p 'JSON.parse(fs.readFileSync(process.argv[1])).papers.map(({ id }) => id).join(" ")' "$whole")
# shellcheck disable=SC2086 # one word a paper
seq "$count" | parallel --quote --halt soon,fail=1 \
  node "$command" audit $papers --shard "{}/$count" --workers 1 --gate --out "$folder" | grep '^Gate'

node "$command" report "$folder"/audit.shard-*.json --format json --out "$folder" >/dev/null
if ! cmp "$whole" "$folder/audit.json"; then
  diff "$whole" "$folder/audit.json" | head -n 40
  exit 1
fi
echo "The $count merged shards equal $whole."
