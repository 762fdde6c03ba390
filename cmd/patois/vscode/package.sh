#!/usr/bin/env bash
# Packages the VS Code extension. It needs Node 20, and writes nothing but FILE.
# Usage: package.sh FILE.vsix
set -euo pipefail
output=${1:?name the .vsix file to write}
[[ $output == /* ]] || output=$PWD/$output
source=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

install() { npm install --no-package-lock --no-audit --no-fund --ignore-scripts --loglevel error "$@"; }

install --prefix "$scratch/tools" @vscode/vsce@3.9.2
mkdir "$scratch/extension"
cd "$scratch/extension"
cp "$source/package.json" "$source/extension.js" "$source/../../../LICENSE" .
install
node --check extension.js
"$scratch/tools/node_modules/.bin/vsce" package --out "$output"
