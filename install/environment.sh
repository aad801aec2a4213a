# Shared by install/start and install/test: checks the prerequisites and keeps .venv up to date.
# It expects the project's root as the current folder.

need() {
  echo "$1 is needed. Debian, Ubuntu: sudo apt install $2; macOS: brew install $3" >&2
  exit 1
}

has_jdk() {
  javac_version=$("${JAVA_HOME:+$JAVA_HOME/bin/}javac" -version 2>&1 |
    sed -n 's/^javac \([0-9]*\).*/\1/p')
  [ "${javac_version:-0}" -ge 17 ]
}

has_python() {
  python3 -c 'import sys, ensurepip; sys.exit(sys.version_info < (3, 10))' 2>/dev/null
}

check_prerequisites() {
  has_jdk ||
    need "A JDK 17 or newer${JAVA_HOME:+ in JAVA_HOME ($JAVA_HOME)}" default-jdk-headless openjdk
  command -v mvn >/dev/null || need Maven maven maven
  has_python || need "Python 3.10 or newer with its venv module" "python3 python3-venv" python
}

# A virtual environment does not survive a move, or the loss of its Python.
make_venv() {
  .venv/bin/pip --version 2>/dev/null | grep -qF "$(pwd -P)/.venv" || python3 -m venv --clear .venv
}

# set_up EXTRA installs the project with that extra, unless nothing has changed since the last time.
# The stamp holds the extra and the folder. The extra `test` includes `lab`.
set_up() {
  stamp=.venv/installed
  if grep -qsxF -e "$1 $PWD" -e "test $PWD" "$stamp" && [ -z "$(
    find pom.xml pyproject.toml LICENSE kernel/licenses \
      languages/pom.xml languages/src/main ./*/*/pom.xml ./*/*/src/main \
      install/stackbook install/lab/package*.json install/lab/src/*.ts notebooks/course \
      install/lab/src/*/ install/lab/lite install/lab/site \
      \( -name __pycache__ -o -name dist \) -prune -o ! -path install/stackbook/site -newer "$stamp" -print
  )" ]; then
    return
  fi
  check_prerequisites
  make_venv
  echo "Building Stackbook and installing it in .venv. The first time takes a few minutes." >&2
  printf '%s %s\n' "$1" "$PWD" >"$stamp.new"
  .venv/bin/python -m pip install --quiet --disable-pip-version-check ".[$1]"
  .venv/bin/python -m stackbook prepare >/dev/null || echo "The kernel will start more slowly." >&2
  mv "$stamp.new" "$stamp"
}
