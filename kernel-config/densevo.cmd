@echo off
rem Starts Densevo from the unpacked release archive; see 'densevo help'.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "-Ddensevo.lib=%~dp0lib" "-Ddensevo.notebooks=%~dp0notebooks" -cp "%~dp0lib\*" org.densevo.kernel.Launcher %*
