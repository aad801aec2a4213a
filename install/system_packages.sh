# For install/test: gets what the tests need from the system's packages.

# lacks NAME DEBIAN_PACKAGES [HOMEBREW_PACKAGE]
lacks() {
  lacking="${lacking:+$lacking, }$1"
  debian="$debian $2"
  homebrew="$homebrew${3:+ $3}"
}

find_what_is_lacking() {
  lacking='' debian='' homebrew=''
  # Another JDK would not help while JAVA_HOME names the wrong one.
  [ -n "${JAVA_HOME:-}" ] || has_jdk || lacks "a JDK 17 or newer" default-jdk-headless openjdk
  command -v mvn >/dev/null || lacks Maven maven maven
  has_python || lacks "Python 3.10 or newer with venv" "python3 python3-venv" python
  command -v git >/dev/null || lacks git git git
  echo '#include <stdio.h>' | gcc -E - >/dev/null 2>&1 || lacks gcc "gcc libc6-dev" gcc
  echo '#include <cstdio>' | g++ -E -xc++ - >/dev/null 2>&1 || lacks g++ g++
  command -v rsvg-convert >/dev/null || lacks rsvg-convert librsvg2-bin librsvg
  command -v pdftotext >/dev/null || lacks pdftotext poppler-utils poppler
  [ -n "${STACKBOOK_BROWSER:-}" ] || command -v chromium >/dev/null ||
    lacks Chromium "chromium fonts-dejavu-core fonts-liberation" chromium
  command -v firefox-esr >/dev/null || command -v firefox >/dev/null ||
    lacks Firefox firefox-esr firefox
}

# Root may install, and so may a user whom sudo does not ask for a password.
apt_get() {
  if [ "$(id -u)" -eq 0 ]; then
    DEBIAN_FRONTEND=noninteractive apt-get "$@"
  else
    sudo -n env DEBIAN_FRONTEND=noninteractive apt-get "$@"
  fi
}

may_install() {
  command -v apt-get >/dev/null && { [ "$(id -u)" -eq 0 ] || sudo -n true 2>/dev/null; }
}

install_system_packages() {
  if [ -n "${STACKBOOK_BROWSER:-}" ] && ! command -v "$STACKBOOK_BROWSER" >/dev/null; then
    echo "STACKBOOK_BROWSER names $STACKBOOK_BROWSER, but there is no such program." >&2
    exit 1
  fi
  find_what_is_lacking
  if [ -n "$lacking" ] && may_install; then
    echo "Installing $lacking." >&2
    # The package `locales` is for the tests in Turkish, which are skipped without it.
    # shellcheck disable=SC2086 # It is a list.
    { apt_get update -q && apt_get install -qy --no-install-recommends $debian locales; } || true
    find_what_is_lacking
  fi
  [ -n "$lacking" ] || return 0
  if command -v brew >/dev/null && ! command -v apt-get >/dev/null; then
    echo "The tests need $lacking. Run: brew install$homebrew" >&2
  else
    echo "The tests need $lacking. On Debian or Ubuntu, run: sudo apt install$debian" >&2
  fi
  exit 1
}
