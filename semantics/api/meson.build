numbers = meson.project_version().split('.')
version_header = configure_file(
  input: 'version.hpp.in',
  output: 'version.hpp',
  configuration: {'version': meson.project_version(), 'major': numbers[0], 'minor': numbers[1], 'patch': numbers[2]},
)
public_headers = [files('generate.hpp', 'oracle.hpp', 'rapidcheck.hpp', 'run.hpp', 'semantics.hpp'), version_header]
install_headers('denote.h')

cold_folders += {'semantics/api': [
  'requests.cpp',
]}
