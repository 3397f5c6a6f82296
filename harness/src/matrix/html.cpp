// The page is page/page.html with its style, its script and its data put in. The script builds what is on
// screen from the data, so the size of the document tree does not depend on that of the corpus.
#include <zlib.h>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include <map>

#include "matrix/formats.h"
#include "matrix/page_data.h"
#include "page_sources.h"
#include "support/error.h"
#include "support/markup.h"
#include "support/text.h"

namespace tclconform {
namespace {

std::string deflatedInBase64(std::string_view text) {
    uLongf size = ::compressBound(text.size());
    std::string packed(size, '\0');
    if (::compress(reinterpret_cast<Bytef*>(packed.data()), &size,
                   reinterpret_cast<const Bytef*>(text.data()), text.size()) != Z_OK) {
        throw Error("there is not enough memory to compress the page");
    }
    namespace iterators = boost::archive::iterators;
    using Base64 = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
    return {Base64(packed.data()), Base64(packed.data() + size)};
}

// A small page stays readable as text, and a large one stays small enough to commit and to send.
std::string embeddedData(const Matrix& matrix) {
    constexpr std::size_t kMostPlainBytes = 2 << 20;
    std::string data = pageData(matrix);
    if (data.size() > kMostPlainBytes) return deflatedInBase64(data);
    // Without a "<", no text can end the script element that holds the data.
    replaceAll(data, "<", "\\u003c");
    return data;
}

// One pass, so that nothing which is put in is searched for marks.
std::string fillTemplate(std::string_view page, const std::map<std::string_view, std::string>& values) {
    std::string filled;
    for (std::size_t open = page.find("{{"); open != std::string_view::npos; open = page.find("{{")) {
        const std::size_t close = page.find("}}", open);
        filled.append(page.substr(0, open));
        filled.append(values.at(page.substr(open + 2, close - open - 2)));
        page.remove_prefix(close + 2);
    }
    return filled.append(page);
}

}  // namespace

std::string matrixHtml(const Matrix& matrix) {
    return fillTemplate(kPageHtml, {{"title", markupText(matrix.title)},
                                    {"style", std::string(kPageStyle)},
                                    {"script", std::string(kPageScript)},
                                    {"data", embeddedData(matrix)}});
}

}  // namespace tclconform
