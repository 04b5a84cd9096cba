# Runs the Maven that Tycho needs, which any older Maven fetches through the user's own settings.
maven_version=3.9.16
dependency_plugin=org.apache.maven.plugins:maven-dependency-plugin:3.8.1

maven() {
  local home=$work/apache-maven-$maven_version
  [[ -x $home/bin/mvn ]] || fetch_maven
  logged "$home/bin/mvn" --batch-mode --no-transfer-progress "$@"
}

fetch_maven() {
  if ! command -v mvn >/dev/null; then
    echo "Building Nasion needs Maven, of any version. Install it: \"apt install maven\" on Debian and Ubuntu, \"brew install maven\" on macOS." >&2
    exit 2
  fi
  local scratch
  scratch=$(mktemp -d)
  # Outside the checkout, whose Tycho extension an older Maven cannot load.
  (cd "$scratch" && logged mvn --batch-mode "$dependency_plugin:copy" -DoutputDirectory=. \
    "-Dartifact=org.apache.maven:apache-maven:$maven_version:tar.gz:bin")
  tar -C "$scratch" -xzf "$scratch"/*.tar.gz
  mv "$scratch/apache-maven-$maven_version" "$work/"
  rm -rf "$scratch"
}

# Keeps a command's output in the log, and shows its errors if it fails.
logged() {
  "$@" >"$work/maven.log" 2>&1 && return
  grep -E '^\[(ERROR|FATAL)\]' "$work/maven.log" | head -40 >&2 || tail -20 "$work/maven.log" >&2
  echo "The build failed. The whole log is $work/maven.log" >&2
  exit 1
}

# Prints the class path of one of the tools in releng/tools, which is fetched on first use.
tool() {
  local folder=$work/tools/$1
  if [[ ! $folder/.fetched -nt releng/tools/pom.xml ]]; then
    rm -rf "$folder"
    maven --file releng/tools/pom.xml "-P$1" "$dependency_plugin:copy-dependencies" "-DoutputDirectory=$folder"
    touch "$folder/.fetched"
  fi
  printf '%s:' "$folder"/*.jar
}
