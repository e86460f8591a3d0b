// Finds where each object of a binary file ends. What is wrong inside one is for the gate to say.
#pragma once

#include "formats/object_buffer.hpp"
#include "formats/splitter.hpp"
#include "formats/text/stream.hpp"

namespace pkixkey::io {

/// Whether a binary file starts with an object, so that it is split by lengths and not searched.
bool starts_with_object(Stream& file);

/// For such a file. The stream must outlast the splitter.
std::unique_ptr<Splitter> split_binary(Stream& file, const Reading& reading);

/// Moves so many octets into an object. False if the stream ends sooner.
bool copy_octets(Stream& from, std::size_t count, ObjectBuffer& object);
/// Moves one element of BER. False if it is cut short, or if a broken header hides its end.
bool copy_element(Stream& from, ObjectBuffer& object);

}  // namespace pkixkey::io
