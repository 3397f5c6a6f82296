// `zlib push`. A transform works in one direction, and lets the other pass as it is.
#include "shell/channel/channel_table.h"
#include "shell/channel/transform.h"
#include "shell/zlib/compressor.h"

namespace feather::shell {
namespace {

class ZlibTransform final : public Transform {
public:
    ZlibTransform(ZlibSettings settings, size_t readAhead)
        : compressor_(std::move(settings)), readAhead_(readAhead) {}
    Status start() { return compressor_.start(); }

    // What follows the compressed data stays unread, for whoever reads on after `chan pop`.
    Result<size_t> read(std::string& bytes, size_t count) override {
        if (compresses()) return readBase(bytes, count);
        std::string output;
        while (true) {
            std::string_view input = unread_;
            Status status = compressor_.decompress(input, output, count);
            unread_.erase(0, unread_.size() - input.size());
            if (!status.ok() && compressor_.complaint() != nullptr) return error(compressor_.complaint());
            TRY(std::move(status));
            mayHaveMore_ = output.size() == count;
            if (!output.empty() || compressor_.hasEnded()) break;
            std::string raw;
            const size_t got = TRY(base_->read(raw, readAhead_));
            if (got == 0 || got == kWouldBlock) return got;
            unread_ += raw;
        }
        bytes += output;
        return output.size();
    }

    bool isReady(Direction direction) const override {
        return (direction == Direction::Read && (mayHaveMore_ || compressor_.hasEnded())) ||
               Transform::isReady(direction);
    }

    Outcome options() override {
        ListBuilder all;
        for (const Value name : {"-checksum", "-dictionary", "-header"}) {
            if (const Value value = ownOption(name); value.exists())
                all.append(std::array<Value, 2>{name, value});
        }
        all.append(TRY(toList(TRY(Transform::options()))));
        return all.finish();
    }

    Outcome option(const Value& name) override {
        const Value value = ownOption(name);
        return value.exists() ? value : Transform::option(name);
    }

    Outcome setOption(const Value& name, const Value& value) override {
        if (name.is("-dictionary") && !compressor_.settings.isGzip()) {
            TRY(compressor_.setDictionary(value));
        } else if (name.is("-limit") && !compresses()) {
            readAhead_ = TRY(toZlibSize(value, "-limit", 1));
        } else if (name.is("-flush") && compresses()) {
            if (!value.is("full") && !value.is("sync"))
                return error(cat("unknown -flush type \"", value, "\": must be full or sync"),
                             {"TCL", "VALUE", "FLUSH"});
            std::string output;
            TRY(compressor_.compress({}, value.is("full") ? Z_FULL_FLUSH : Z_SYNC_FLUSH, output));
            TRY(writeBase(output));
        } else {
            return Transform::setOption(name, value);
        }
        return {};
    }

    std::string_view optionNames(bool isForSetting) const override {
        if (!isForSetting) return Transform::optionNames(false);
        if (compressor_.settings.isGzip()) return compresses() ? "-flush" : "-flush -limit";
        return compresses() ? "-dictionary -flush" : "-dictionary -limit";
    }

private:
    bool compresses() const { return compressor_.settings.compresses(); }

    Value ownOption(const Value& name) const {
        const ZlibSettings& settings = compressor_.settings;
        if (name.is("-checksum")) return compressor_.checksum();
        if (name.is("-dictionary") && !settings.isGzip())
            return settings.dictionary.exists() ? settings.dictionary : Value();
        return name.is("-header") && settings.mode == ZlibMode::Gunzip ? compressor_.header() : Value::none();
    }

    Status filterOutput(std::string_view bytes, std::string& filtered) override {
        if (compresses()) return compressor_.compress(bytes, Z_NO_FLUSH, filtered);
        filtered += bytes;
        return {};
    }

    Status finishOutput(std::string& filtered) override {
        return compresses() ? compressor_.compress({}, Z_FINISH, filtered) : Status();
    }

    Compressor compressor_;
    size_t readAhead_;
    bool mayHaveMore_ = false;
};

}  // namespace

Outcome pushZlibTransform(Interp& interp, Args args) {
    enum class Option { Dictionary, Header, Level, Limit };
    static constexpr std::string_view kOptions[] = {"-dictionary", "-header", "-level", "-limit"};
    ZlibSettings settings{.mode = TRY(toZlibMode(args[2]))};
    const Ref<Channel> channel = TRY(findChannel(interp, args[3]));
    if (settings.compresses() && !channel->access().writes)
        return error("compression may only be applied to writable channels", {"TCL", "ZIP", "UNWRITABLE"});
    if (!settings.compresses() && !channel->access().reads)
        return error("decompression may only be applied to readable channels", {"TCL", "ZIP", "UNREADABLE"});
    size_t readAhead = 4096;
    for (size_t i = 4; i < args.size(); i += 2) {
        const auto option =
            TRY(toEnum<Option>(args[i], Keywords(kOptions).first(settings.compresses() ? 3 : 4)));
        if (i + 1 == args.size())
            return error(cat("value missing for ", kOptions[static_cast<size_t>(option)], " option"),
                         {"TCL", "ZIP", "NOVAL"});
        if (option == Option::Dictionary && settings.isGzip())
            return error("a compression dictionary may not be set in the gzip format",
                         {"TCL", "ZIP", "BADOPT"});
        switch (option) {
            case Option::Dictionary: settings.dictionary = args[i + 1]; break;
            case Option::Header: settings.header = args[i + 1]; break;
            case Option::Level: settings.level = TRY(toCompressionLevel(args[i + 1])); break;
            case Option::Limit: readAhead = TRY(toZlibSize(args[i + 1], "read ahead limit", 1)); break;
        }
    }
    const auto transform = makeRef<ZlibTransform>(std::move(settings), readAhead);
    TRY(transform->start());
    TRY(Transform::push(*channel, transform));
    return channel->name;
}

}  // namespace feather::shell
