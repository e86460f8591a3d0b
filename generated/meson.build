asn1c = find_program('asn1c', required: false)
if not asn1c.found()
  error('asn1c is missing. Install the package asn1c; on Debian: apt install asn1c')
endif
python = find_program('python3')
asn1c_version = run_command(python, '-B', files('../tools/schema/asn1c_version.py'), asn1c.full_path(), check: false)
if asn1c_version.returncode() != 0
  error(asn1c_version.stderr().strip())
endif
message('Using asn1c', asn1c_version.stdout().strip() + (get_option('stock_asn1c') ? ' with its stock runtime' : ''))

schema_modules = [meson.project_source_root() / 'asn1']
foreach path : get_option('extra_modules')
  # A relative path starts at the top project, which may be an embedder's.
  schema_modules += meson.global_source_root() / path
endforeach

generator_script = files('../tools/schema/generate.py')
schema = custom_target('schema',
  output: ['asn1c_codecs.c', 'schema_tables.cpp', 'asn1c_types.h', 'schema_names.hpp'],
  depfile: 'schema.d',
  command: [python, '-B', generator_script, '--asn1c', asn1c, '--output', '@OUTDIR@', schema_modules,
    get_option('stock_asn1c') ? '--stock' : []])

generated_sources = [schema[0], schema[1]]
generated_headers = [schema[2], schema[3]]
generated_include = include_directories('.', is_system: true)

# asn1c's ASN_DEBUG evaluates its arguments into a static buffer, which is a race and most of the decoding time.
# Its runtime shifts negative numbers, which only -fwrapv defines.
generated_c_args = ['-DASN_DEBUG(...)=', '-D_DEFAULT_SOURCE'] + cc.get_supported_arguments('-w', '-fno-strict-aliasing',
  '-fwrapv')
