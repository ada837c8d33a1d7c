@echo off
rem Finds a Python for start.py, and keeps any error on screen.
setlocal
title Fuelyard
set "python="
for %%v in (3.14 3.13 3.12 3.11 3.15 3) do call :try py -%%v
call :try python
if not defined python (
  echo Python was not found. Install it from python.org, and then start this again.
  pause
  exit /b 1
)
%python% "%~dp0start.py" %*
if %errorlevel% neq 0 (
  pause
  exit /b 1
)
exit /b 0

:try
if defined python exit /b
%* -c "raise SystemExit(42)" <nul >nul 2>nul
if %errorlevel%==42 set "python=%*"
exit /b
