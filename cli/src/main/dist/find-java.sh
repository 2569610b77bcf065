# shellcheck shell=sh
# Sourced by the launchers. It reads each JDK's release file, since starting a JVM to ask is slow.

# shellcheck disable=SC2034 # java_home is the result.
java_minimum=25

# try_java HOME: sets java_home to HOME if it is new enough and has the wanted tool.
try_java() {
  [ -n "$1" ] && [ -x "$1/bin/$java_tool" ] && [ -r "$1/release" ] || return 1
  while IFS='=' read -r java_key java_version || [ -n "$java_key" ]; do
    [ "$java_key" = JAVA_VERSION ] || continue
    java_version=${java_version#\"}
    java_version=${java_version%%[!0-9]*}
    [ "${java_version:-0}" -ge "$java_minimum" ] || return 1
    case $1 in
      /*) java_home=$1 ;;
      *) java_home=$PWD/$1 ;;
    esac
    return 0
  done <"$1/release"
  return 1
}

try_java_on_path() {
  java_rest=${PATH:-}:
  while [ -n "$java_rest" ]; do
    java_file=${java_rest%%:*}/java
    java_rest=${java_rest#*:}
    [ -x "$java_file" ] || continue
    # Linux's chain of links nearly always ends here, and each readlink costs a process.
    for java_link in /usr/lib/jvm/*/bin/java; do
      # shellcheck disable=SC3013 # -ef is in POSIX since 2024, and in every sh long before.
      if [ "$java_link" -ef "$java_file" ]; then java_file=$java_link; fi
    done
    while [ -L "$java_file" ]; do
      java_link=$(readlink "$java_file") || break
      case $java_link in
        /*) java_file=$java_link ;;
        *) java_file=${java_file%/*}/$java_link ;;
      esac
    done
    try_java "${java_file%/*}/.." && return 0
  done
  return 1
}

# find_java TOOL: sets java_home, or says what to do and fails. TOOL is javac to build, java to run.
find_java() {
  java_tool=$1
  if [ -n "${DRUMFACTOR_JAVA_HOME:-}" ]; then
    try_java "$DRUMFACTOR_JAVA_HOME" && return 0
    printf 'drumfactor: DRUMFACTOR_JAVA_HOME is %s, which is not a JDK %s or later\n' \
      "$DRUMFACTOR_JAVA_HOME" "$java_minimum" >&2
    return 1
  fi
  try_java "${JAVA_HOME:-}" && return 0
  try_java_on_path && return 0
  for java_candidate in \
    /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    /usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${SDKMAN_DIR:-${HOME:-}/.sdkman}"/candidates/java/* \
    "${HOME:-}"/.jdks/* "${HOME:-}"/.jdks/*/Contents/Home; do
    try_java "$java_candidate" && return 0
  done
  printf '%s\n' \
    "drumfactor: found no JDK $java_minimum or later. Install one with any of" \
    "  sudo apt install openjdk-$java_minimum-jdk-headless" \
    "  brew install openjdk" \
    "  sdk install java $java_minimum-tem" \
    "or unpack one from https://adoptium.net and set DRUMFACTOR_JAVA_HOME to its folder." >&2
  return 1
}
