# shellcheck shell=sh disable=SC2154 # find-java.sh sets java_home.
# What the launchers do before they start the JVM.

# In an ASCII locale, or one that is not installed, the JVM cannot open a file named café.wav.
use_unicode() {
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX) charmap=ASCII ;;
    *) charmap=$(exec locale charmap 2>/dev/null) || charmap= ;;
  esac
  case $charmap in
    ANSI_X3.4-1968 | US-ASCII | ASCII | '')
      if [ -d /System/Library ]; then export LC_ALL=en_US.UTF-8; else export LC_ALL=C.UTF-8; fi
      ;;
  esac
}

# choose_flags COMMAND: sets system_flags to those that jvm.options cannot hold.
choose_flags() {
  # A small heap is collected before it grows, which is quicker than touching new pages. But each
  # segment that is separated would fill it.
  if [ "$1" = separate ]; then first_heap=256m; else first_heap=128m; fi
  own_flags="${DRUMFACTOR_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
  case $own_flags in
    # The JVM refuses to start with two collectors.
    *UseSerialGC* | *UseParallelGC* | *UseG1GC* | *UseZGC* | *UseShenandoahGC* | *UseEpsilonGC*) system_flags= ;;
    *)
      cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null) || cores=1
      if [ "$cores" -gt 4 ]; then
        # The other cores would wait for a serial collector.
        system_flags="-XX:+UseParallelGC -XX:MaxNewSize=$((64 * cores))m"
      else
        # A job's memory is large arrays. They go straight to the old generation, which saves copying them
        # there. A small young one keeps garbage from adding to them.
        system_flags='-XX:+UseSerialGC -Xmn32m -XX:PretenureSizeThreshold=200k'
        case $own_flags in
          # The JVM refuses a first heap that is larger than the user's limit.
          *-Xmx* | *MaxHeapSize*) ;;
          *) system_flags="$system_flags -Xms$first_heap" ;;
        esac
      fi
      # Memory that was given back would have to be cleared again.
      system_flags="$system_flags -XX:MaxHeapFreeRatio=100"
      ;;
  esac
  # Only Linux has this flag.
  if [ -d /sys/kernel/mm/transparent_hugepage ]; then
    system_flags="$system_flags -XX:+UseTransparentHugePages"
  fi
}

# archive_classes OPTIONS_FOLDER JAR INTO: saves the classes that the commands load as INTO/classes.jsa,
# and the text of --help as INTO/help.txt. Each appears whole, so several processes may try at once.
# shellcheck disable=SC2086 # system_flags is a list of words.
archive_classes() {
  scratch=$3/rehearsal.$$
  mkdir -p "$scratch" &&
    "$java_home/bin/java" "@$1/jvm.options" $system_flags "-XX:DumpLoadedClassList=$scratch/classes.txt" \
      -cp "$2" io.drumfactor.cli.Rehearsal "$scratch" </dev/null >"$scratch/help.txt" &&
    "$java_home/bin/java" "@$1/jvm.options" $system_flags -Xshare:dump "-XX:SharedClassListFile=$scratch/classes.txt" \
      "-XX:SharedArchiveFile=$scratch/classes.jsa" -cp "$2" </dev/null &&
    mv -f "$scratch/classes.jsa" "$scratch/help.txt" "$3/"
  status=$?
  rm -rf "$scratch"
  return $status
}
