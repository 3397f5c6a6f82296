#include "engine/workplace.h"

namespace tclconform {

Workplace::Workplace(const Project* project, const std::filesystem::path& start) {
    if (project != nullptr) tree_.emplace(*project, scratch());
    start_ = start.empty() ? scratch() / "work" : inside(start);
    if (start.empty()) std::filesystem::create_directory(start_);
    std::filesystem::create_directory(scratch() / "tmp");
}

std::filesystem::path Workplace::inside(const std::filesystem::path& path) const {
    return tree_ ? tree_->inside(path) : path;
}

Environment Workplace::environment() const {
    Environment variables = {{"TMPDIR", scratch() / "tmp"}};
    if (!prefix().empty()) variables.emplace("TCLCONFORM_PREFIX", prefix());
    return variables;
}

}  // namespace tclconform
