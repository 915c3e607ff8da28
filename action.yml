name: infkit audit
description: Audits Windows driver packages, and shows each finding on its line

inputs:
  paths:
    description: Files, folders or archives, one to a line. Wildcards are expanded, and ** stands for any folders
    default: "."
  profile:
    description: default, signing, universal or isolated. If empty, the configuration decides
    default: ""
  include-paths:
    description: Folders in which included files are looked for, one to a line
    default: ""
  select:
    description: The only rules or InfVerif codes to report, separated by commas
    default: ""
  ignore:
    description: Rules or InfVerif codes not to report, separated by commas
    default: ""
  fail-on:
    description: The least severe finding that fails the step (note, warning, error or never)
    default: error
  config:
    description: An infkit.toml
    default: ""
  baseline:
    description: A file of known findings, which are then not reported
    default: ""
  sarif:
    description: A file to write the findings to as SARIF too
    default: ""
  command:
    description: An installed infkit to use. If empty, the action builds its own and caches it
    default: ""

runs:
  using: composite
  steps:
    - name: Hash the source
      id: source
      if: inputs.command == ''
      shell: bash
      working-directory: ${{ github.action_path }}
      run: |
        hash=$(find Cargo.* inf-* -type f | LC_ALL=C sort | tr '\n' '\0' | xargs -0 cat | git hash-object --stdin)
        echo "hash=$hash" >>"$GITHUB_OUTPUT"

    - name: Restore infkit
      id: cache
      if: inputs.command == ''
      uses: actions/cache@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      with:
        path: ${{ runner.temp }}/infkit
        key: infkit-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.hash }}

    - name: Build infkit
      if: inputs.command == '' && steps.cache.outputs.cache-hit != 'true'
      shell: bash
      working-directory: ${{ github.action_path }}
      run: cargo install --locked --path inf-cli --root "$RUNNER_TEMP/infkit"

    - name: Audit
      shell: bash
      env:
        PATHS: ${{ inputs.paths }}
        PROFILE: ${{ inputs.profile }}
        INCLUDE_PATHS: ${{ inputs.include-paths }}
        SELECT: ${{ inputs.select }}
        IGNORE: ${{ inputs.ignore }}
        FAIL_ON: ${{ inputs.fail-on }}
        CONFIG: ${{ inputs.config }}
        BASELINE: ${{ inputs.baseline }}
        SARIF: ${{ inputs.sarif }}
        COMMAND: ${{ inputs.command }}
      run: |
        IFS=$'\n'
        if [[ $PATHS == *'**'* ]] && ! shopt -s globstar; then
          echo "::error::** needs bash 4 or later; name the folder instead, which is searched whole"
          exit 2
        fi
        includes=()
        for folder in $INCLUDE_PATHS; do includes+=("--include-path=$folder"); done
        audit() {
          "${COMMAND:-$RUNNER_TEMP/infkit/bin/infkit}" audit --format="$1" --fail-on="$FAIL_ON" \
            ${PROFILE:+"--profile=$PROFILE"} ${CONFIG:+"--config=$CONFIG"} \
            ${SELECT:+"--select=${SELECT// /}"} ${IGNORE:+"--ignore=${IGNORE// /}"} "${includes[@]}" \
            ${BASELINE:+"--baseline=$BASELINE"} -- $PATHS
        }
        if [ -n "$SARIF" ]; then
          # The second run gives the exit status.
          { audit sarif || true; } >"$SARIF" || exit
        fi
        audit github
