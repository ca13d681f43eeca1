@echo off
rem Serves Understudy, demonstrates it or runs its command line. The script "understudy" does the same on Linux and macOS.
rem There are no blocks in brackets here, which a path such as "Program Files (x86)" would break.
setlocal DisableDelayedExpansion

rem These names are unusual because a simulation inherits them.
set "_us_home=%~dp0"
set "_us_java=java"
if defined JAVA_HOME set "_us_java=%JAVA_HOME:"=%\bin\java"

if "%~1"=="" goto usage
set "_us_second=%~2"
if "%~1"=="help" goto help
if "%~1"=="--help" goto help
if "%~1"=="-h" goto help

:run
"%_us_java%" -version >nul 2>&1 || goto no_java
set "_us_version=0"
for /f "tokens=3" %%v in ('call "%_us_java%" -version 2^>^&1 ^| findstr /c:" version "') do set "_us_version=%%~v"
for /f "delims=.-+" %%v in ("%_us_version%") do if %%v LSS 17 goto old_java
if "%~1"=="demo" goto demo
if "%~1"=="serve" goto with_settings
if "%~1"=="reset-admin-token" goto with_settings
if "%~1"=="backup" goto with_file
if "%~1"=="restore" goto with_file
"%_us_java%" -jar "%_us_home%lib\understudy-cli.jar" %*
exit /b %ERRORLEVEL%

:demo
if not "%~2"=="" if not "%~2"=="--exit" goto demo_usage
call :service_options
"%_us_java%" -cp "%_us_home%lib\understudy-examples.jar" org.understudy.examples.ServedDemo %2 "%_us_java%" %_us_options% -jar "%_us_home%service\understudy.jar"
exit /b %ERRORLEVEL%

:with_settings
if not defined _us_second set "_us_second=--"
if not "%_us_second:~0,2%"=="--" goto settings_usage
if "%~1"=="reset-admin-token" goto maintain
rem The service passes over the word "serve". Taking it off with "shift" would split every setting at its equals sign.
call :service_options
"%_us_java%" %_us_options% -jar "%_us_home%service\understudy.jar" %*
exit /b %ERRORLEVEL%

:with_file
if not defined _us_second goto file_usage
if "%_us_second:~0,1%"=="-" goto file_usage
"%_us_java%" "@%_us_home%service\jvm.options" %JAVA_OPTS% -jar "%_us_home%service\understudy.jar" "--%~1=%~2" %*
exit /b %ERRORLEVEL%

:maintain
"%_us_java%" "@%_us_home%service\jvm.options" %JAVA_OPTS% -jar "%_us_home%service\understudy.jar" --reset-admin-token %*
exit /b %ERRORLEVEL%

rem The service keeps a class-data archive, which shortens its later starts, unless the user has options for one.
:service_options
set _us_options="@%_us_home%service\jvm.options" %JAVA_OPTS%
set | findstr /b /i /r /c:"J.*_OPT.*-Xshare:" /c:"J.*_OPT.*-XX:.*Archive" /c:"J.*_OPT.*-XX:AOT" >nul 2>&1 && exit /b 0
set "_us_archive=%_us_home%cache\classes.jsa"
set _us_options=%_us_options% "-Dlauncher.class-archive=%_us_archive%" -Xlog:cds=off -Xlog:cds+dynamic=off
if exist "%_us_archive%" goto with_archive
mkdir "%_us_home%cache" 2>nul
copy /y nul "%_us_archive%.made-for" >nul 2>&1 || exit /b 0
rem A JVM that has an agent, or no archive of its own to build on, refuses to start with this option.
"%_us_java%" %JAVA_OPTS% -XX:+RecordDynamicDumpInfo -version 2>&1 | findstr /c:", sharing" >nul || exit /b 0
set _us_options=%_us_options% -XX:+RecordDynamicDumpInfo
exit /b 0
:with_archive
set _us_options=%_us_options% "-XX:SharedArchiveFile=%_us_archive%"
exit /b 0

:help
if not defined _us_second goto usage
for %%c in (serve demo backup restore reset-admin-token help) do if "%_us_second%"=="%%c" goto usage
goto run

:usage
type "%_us_home%lib\usage.txt"
exit /b 0

:demo_usage
echo understudy: demo does not take "%~2". Its only option is --exit. 1>&2
exit /b 2

:settings_usage
echo understudy: %~1 does not take "%~2". Give settings as --server.port=9090. 1>&2
exit /b 2

:file_usage
echo understudy: %~1 needs a file, as in: understudy %~1 understudy.backup 1>&2
exit /b 2

:no_java
echo understudy: cannot run "%_us_java%". Install Java 17 or later, and put it on PATH or in JAVA_HOME. 1>&2
exit /b 1

:old_java
echo understudy: "%_us_java%" is Java %_us_version%. Install Java 17 or later, and set JAVA_HOME to it. 1>&2
exit /b 1
