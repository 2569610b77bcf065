@echo off
rem Runs drumfactor from its unpacked archive. DRUMFACTOR_JAVA_HOME picks the Java, and DRUMFACTOR_OPTS adds JVM flags.
setlocal
set "JAVA="
if defined DRUMFACTOR_JAVA_HOME goto chosen
if defined JAVA_HOME call :try "%JAVA_HOME%\bin\java.exe"
for /f "delims=" %%J in ('where java.exe 2^>nul') do call :try "%%J"
goto found
:chosen
call :try "%DRUMFACTOR_JAVA_HOME%\bin\java.exe"
:found
if not defined JAVA (
  echo drumfactor: Java 25 or later is needed. Install one, and set DRUMFACTOR_JAVA_HOME to it. 1>&2
  exit /b 1
)

rem The JVM refuses to start with two collectors, so ours gives way to the user's.
set "COLLECTOR=-XX:+UseSerialGC -Xmn32m -XX:PretenureSizeThreshold=200k -XX:MaxHeapFreeRatio=100"
if %NUMBER_OF_PROCESSORS% GTR 4 set "COLLECTOR=-XX:+UseParallelGC -XX:MaxHeapFreeRatio=100"
for %%V in (DRUMFACTOR_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS) do (
  set %%V 2>nul | findstr "UseSerialGC UseParallelGC UseG1GC UseZGC UseShenandoahGC UseEpsilonGC" >nul && set "COLLECTOR="
)
set OPENBLAS_NUM_THREADS=1
set "OPTIONS=%~dp0..\conf\jvm.options"
set "JAR=%~dp0..\drumfactor-cli.jar"

rem An archive of the classes speeds up the start. The JVM passes over one that is missing or stale.
set "CACHE=%LOCALAPPDATA%\drumfactor"
if defined DRUMFACTOR_CACHE set "CACHE=%DRUMFACTOR_CACHE%"
for %%F in ("%JAR%") do for %%J in ("%JAVA%") do set "ARCHIVE=%CACHE%\classes-%%~zF-%%~zJ"
if not exist "%ARCHIVE%" call :archive

rem Java's own arguments lose what the ANSI code page lacks. Quotes around this would undo the user's.
set DRUMFACTOR_COMMAND_LINE=%*
"%JAVA%" "@%OPTIONS%" %COLLECTOR% "-XX:SharedArchiveFile=%ARCHIVE%\classes.jsa" %DRUMFACTOR_OPTS% -cp "%JAR%" io.drumfactor.cli.Main %*
exit /b %errorlevel%

rem Takes the first Java that is new enough.
:try
if defined JAVA exit /b 0
"%~1" -version 2>&1 | findstr /r /c:"version .2[5-9]" /c:"version .[3-9][0-9]" >nul
if not errorlevel 1 set "JAVA=%~1"
exit /b 0

rem Whoever makes the folder makes the archive, once. It appears whole.
:archive
mkdir "%ARCHIVE%\scratch" 2>nul || exit /b 0
"%JAVA%" "@%OPTIONS%" %COLLECTOR% "-XX:DumpLoadedClassList=%ARCHIVE%\scratch\classes.txt" -cp "%JAR%" io.drumfactor.cli.Rehearsal "%ARCHIVE%\scratch" <nul >nul 2>&1
"%JAVA%" "@%OPTIONS%" %COLLECTOR% -Xshare:dump "-XX:SharedClassListFile=%ARCHIVE%\scratch\classes.txt" "-XX:SharedArchiveFile=%ARCHIVE%\scratch\classes.jsa" -cp "%JAR%" <nul >nul 2>&1
move /y "%ARCHIVE%\scratch\classes.jsa" "%ARCHIVE%" >nul 2>&1
rmdir /s /q "%ARCHIVE%\scratch" 2>nul
exit /b 0
