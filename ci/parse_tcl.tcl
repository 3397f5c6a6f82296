# No linter for Tcl is packaged, so this checks at least that each file parses, as far as Tcl compiles it.
#
#   tclsh9.0 ci/parse_tcl.tcl FILE...

set status 0
foreach path $argv {
    # Compiling turns a syntax error into an instruction that raises it.
    set code [tcl::unsupported::disassemble script [readFile $path]]
    if {![info complete [readFile $path]] || [regexp {\(\d+\) syntax } $code]} {
        puts stderr "$path: this does not parse"
        set status 1
    }
}
exit $status
