// Reads the tables of encodings from the folders of `encoding dirs`, which starts with that of Tcl's library.
#include "commands/encoding/codec.h"
#include "shell/file/path.h"
#include "shell/library/installation.h"
#include "shell/os/file_status.h"

namespace feather::shell {
namespace {

class EncodingFolders final : public EncodingFiles {
public:
    Value& folders() override {
        if (folders_.isNone())
            folders_ = hasTclLibrary() ? makeList({joinPath(libraryFolder(), "encoding")}) : Value();
        return folders_;
    }

    std::vector<std::string> names() override {
        std::vector<std::string> found;
        const List all = toList(folders()).take();
        for (const Value& folder : all) {
            for (const std::string& file : listFolder(folder).value_or(std::vector<std::string>())) {
                if (file.ends_with(".enc")) found.push_back(file.substr(0, file.size() - 4));
            }
        }
        return found;
    }

    std::optional<std::string> read(std::string_view name) override {
        if (name.find('/') != std::string_view::npos) return std::nullopt;
        const List all = toList(folders()).take();
        for (const Value& folder : all) {
            if (Result<std::string> text = readBytesOf(cat(folder, '/', name, ".enc")); text.ok())
                return text.take();
        }
        return std::nullopt;
    }

private:
    Value folders_ = Value::none();
};

}  // namespace

void useEncodingFiles() {
    if (encodingFiles == nullptr) encodingFiles = new EncodingFolders;
}

}  // namespace feather::shell
