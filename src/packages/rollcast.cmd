@echo off
rem Runs Rollcast on Windows, with the same options for Java as the launcher for other systems.
setlocal

rem The installer brings its own Java, and a service whose state only administrators can see.
set "java=%~dp0runtime\bin\java.exe"
if exist "%java%" (
  if not defined ROLLCAST_STATE if exist "%ProgramData%\Rollcast\lock" set "ROLLCAST_STATE=%ProgramData%\Rollcast"
  goto run
)

set "java=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if exist "%java%" goto run
where /q java
if errorlevel 1 (
  echo rollcast: Java 17 or later is needed. Install it, or set JAVA_HOME. 1>&2
  exit /b 1
)
set "java=java"

:run
rem The command, for the lines that Rollcast offers to paste. PowerShell needs the dot.
set "command=%~0"
if /i "%cd%\"=="%~dp0" set "command=.\rollcast"
set "compiling="
if "%~1"=="serve" set "compiling=-XX:CompileThresholdScaling=0.025 -XX:Tier3LoadFeedback=1000000"
"%java%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData -Xms20m -Xmn8m -Xmx384m ^
  -Xlog:disable "-Drollcast.command=%command%" %compiling% %ROLLCAST_JAVA_OPTS% -jar "%~dp0rollcast.jar" %*
exit /b %errorlevel%
