#include "commands/builtins.h"

namespace feather::core {

Ref<Interp> createInterp() {
    auto interp = makeRef<Interp>();
    // clang-format off
    for (const auto define : {
        defineControlCommands,
        defineSwitchCommand,
        defineFrameCommands,
        defineErrorCommands,
        defineVariableCommands,
        defineLinkCommands,
        defineArrayCommands,
        defineTraceCommands,
        defineProcedureCommands,
        defineCoroutineCommands,
        defineObjectCommands,
        defineStringSliceCommands,
        defineStringSearchCommands,
        defineStringTransformCommands,
        defineStringClassCommands,
        definePrefixCommands,
        defineRegexpCommands,
        defineRegsubCommands,
        defineEncodingCommands,
        definePackageCommand,
        defineListCommands,
        defineDictCommands,
        defineInterpCommands,
        defineNamespaceCommands,
        defineInfoCommands,
        defineMathFunctions,
        defineMathOperators,
        defineFormatCommand,
        defineScanCommand,
        defineBinaryCommands,
        defineRepresentationCommand,
        defineDisassembleCommand,
    }) {
        define(*interp);
    }
    // clang-format on
    return interp;
}

}  // namespace feather::core
