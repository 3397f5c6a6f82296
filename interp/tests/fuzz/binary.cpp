#include "command_fuzzer.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    static auto& fuzzer = *new feather::core::CommandFuzzer(R"tcl(
        catch {binary scan [binary format $a $b $c $b $c] $a w x y z}
        set bytes [encoding convertto -profile replace utf-8 $b]
        catch {binary scan $bytes $a w x y z}
        foreach codec {base64 hex uuencode} {
            catch {binary decode $codec -strict $a}
            catch {binary decode $codec $a}
            require "bytes survive $codec" [string equal [binary decode $codec [binary encode $codec $bytes]] $bytes]
        }
    )tcl");
    return fuzzer.run({data, size});
}
