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
"%JAVA%" "@%~dp0..\conf\jvm.options" %COLLECTOR% %DRUMFACTOR_OPTS% -cp "%~dp0..\drumfactor-cli.jar" io.drumfactor.cli.Main %*
exit /b %errorlevel%

rem Takes the first Java that is new enough.
:try
if defined JAVA exit /b 0
"%~1" -version 2>&1 | findstr /r /c:"version .2[5-9]" /c:"version .[3-9][0-9]" >nul
if not errorlevel 1 set "JAVA=%~1"
exit /b 0
