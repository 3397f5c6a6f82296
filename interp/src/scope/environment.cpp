#include "scope/environment.h"

namespace feather::core {

Environment::Environment() : global_(makeRef<Namespace>(nullptr, "")) {
    globalFrame_.space = global_.get();
    globalFrame_.id = global_->id;
}

void Environment::deleteNames() {
    do {
        deleteNamespace(*this, *global_);
        while (Command* hidden = hiddenCommands.first()) deleteCommand(*this, *hidden);
        for (const Ref<Namespace>& space : std::exchange(strayNamespaces, {})) {
            deleteNamespace(*this, *space);
            while (Command* command = space->commands.first()) deleteCommand(*this, *command);
        }
    } while (!global_->commands.empty() || !global_->variables.empty() || !global_->children.empty() ||
             !strayNamespaces.empty());
}

}  // namespace feather::core
