@echo off
rem Runs drumfactor from its unpacked archive. DRUMFACTOR_JAVA_HOME picks the Java, and DRUMFACTOR_OPTS adds JVM flags.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if defined DRUMFACTOR_JAVA_HOME set "JAVA=%DRUMFACTOR_JAVA_HOME%\bin\java.exe"
"%JAVA%" -version 2>&1 | findstr /r /c:"version .2[5-9]" /c:"version .[3-9][0-9]" >nul
if errorlevel 1 (
  echo drumfactor: Java 25 or later is needed. Install one, and set DRUMFACTOR_JAVA_HOME to it. 1>&2
  exit /b 1
)
set OPENBLAS_NUM_THREADS=1
"%JAVA%" "@%~dp0..\conf\jvm.options" %DRUMFACTOR_OPTS% -cp "%~dp0..\drumfactor-cli.jar" io.drumfactor.cli.Main %*
exit /b %errorlevel%
