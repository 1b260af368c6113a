@echo off
rem Starts Densevo from the unpacked release archive; see 'densevo help'.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

set "FAULT=was not found"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 goto fail
set "FAULT=is older than Java 17"
"%JAVA%" --list-modules 2>nul | findstr /r "java.base@1[7-9] java.base@[2-9][0-9]" >nul
if errorlevel 1 goto fail
set "FAULT=is a JRE"
"%JAVA%" --list-modules 2>nul | findstr "jdk.jshell" >nul
if errorlevel 1 goto fail

"%JAVA%" "-Ddensevo.lib=%~dp0lib" "-Ddensevo.notebooks=%~dp0notebooks" -cp "%~dp0lib\*" org.densevo.kernel.Launcher %*
exit /b %errorlevel%

:fail
>&2 echo densevo: "%JAVA%" %FAULT%; install a full JDK, 17 or later, or set JAVA_HOME to one
exit /b 1
