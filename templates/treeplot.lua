-- A filter for Pandoc and Quarto, written by `treeplot pandoc-filter`.
--
-- It turns each fenced block of class `treeplot` into a figure, with the block's attributes as options:
--
--     pandoc --lua-filter treeplot.lua notes.md -o notes.pdf
--
-- The command is `treeplot`, or the value of the environment variable TREEPLOT. It is run without a shell.

local COMMAND = os.getenv("TREEPLOT") or "treeplot"
-- A format that refers to its pictures by name, such as LaTeX source, finds them in the current directory.
local FILE_PREFIX = "treeplot-"
local HASH_DIGITS = 16

-- Whether each option takes a value. An attribute can set nothing else, so a document cannot choose a file to write.
---@type table<string, boolean>
local TAKES_VALUE = {
  sheet = false,
<%- for setting in settings %>
  ["<@ setting.name() @>"] = <@ setting.value_name().is_some() @>,
<%- endfor %>
}

local MEDIA_TYPES = { svg = "image/svg+xml", pdf = "application/pdf", png = "image/png" }
local XML_ENTITIES = { amp = "&", lt = "<", gt = ">", quot = '"', apos = "'" }
local BASE64_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

local block_count = 0

---@param problem string
local function fail(problem)
  error(string.format("treeplot block %d: %s", block_count, problem), 0)
end

---@param names string[]
---@return boolean
local function is_writing(names)
  for _, name in ipairs(names) do
    if FORMAT:match(name) then
      return true
    end
  end
  return false
end

---@return "svg"|"pdf"|"png"
local function picture_format()
  if is_writing({ "latex", "beamer", "context" }) then
    return "pdf"
  elseif is_writing({ "docx", "pptx", "odt", "rtf" }) then
    return "png"
  end
  return "svg"
end

---Returns the flags for a block's options, and the attributes that are Quarto's own.
---@param block table
---@return string[], table<string, string>
local function split_attributes(block)
  local flags, for_quarto = {}, {}
  for name, value in pairs(block.attributes) do
    if name:match("^fig%-") then
      for_quarto[name] = value
    elseif TAKES_VALUE[name] then
      table.insert(flags, "--" .. name .. "=" .. value)
    elseif TAKES_VALUE[name] == nil then
      fail("`" .. name .. "` is not an option of a figure")
    elseif value == "true" or value == "" then
      table.insert(flags, "--" .. name)
    elseif value ~= "false" then
      fail("`" .. name .. "` is true or false, and not `" .. value .. "`")
    end
  end
  return flags, for_quarto
end

---Runs the command on a block's text, and returns what it prints. Its messages go straight to the terminal.
---@param text string
---@param flags string[]
---@param ... string
---@return string
local function run(text, flags, ...)
  local arguments = { "--input=-", ... }
  table.move(flags, 1, #flags, #arguments + 1, arguments)
  local has_succeeded, result = pcall(pandoc.pipe, COMMAND, arguments, text)
  if not has_succeeded then
    fail("it was not drawn: " .. (type(result) == "table" and "see the message above" or tostring(result)))
  end
  return result
end

---@param svg string
---@return string
local function description_of(svg)
  return ((svg:match("<desc>(.-)</desc>") or ""):gsub("&(%a+);", XML_ENTITIES))
end

---@param bytes string
---@return string
local function base64(bytes)
  return (bytes:gsub("..?.?", function(group)
    local bits = string.unpack(">I3", group .. "\0\0")
    local digits = ""
    for shift = 18, 18 - 6 * #group, -6 do
      local index = (bits >> shift & 63) + 1
      digits = digits .. BASE64_DIGITS:sub(index, index)
    end
    return digits .. string.rep("=", 3 - #group)
  end))
end

---Puts the picture where the output format will find it, and returns its address.
---@param text string
---@param flags string[]
---@param svg string
---@return string
local function store_picture(text, flags, svg)
  if is_writing({ "html", "revealjs", "slidy", "slideous", "dzslides", "s5" }) then
    return "data:image/svg+xml;base64," .. base64(svg)
  end

  local format = picture_format()
  local hash = pandoc.sha1(text .. "\0" .. table.concat(flags, "\0")):sub(1, HASH_DIGITS)
  local path = FILE_PREFIX .. hash .. "." .. format
  local holds_its_pictures = format == "png"
    or is_writing({ "epub" })
    or (PANDOC_STATE.output_file or ""):match("%.pdf$")
  if holds_its_pictures then
    local bytes = format == "svg" and svg or run(text, flags, "--format=" .. format)
    pandoc.mediabag.insert(path, MEDIA_TYPES[format], bytes)
  else
    run(text, flags, "--output=" .. path)
  end
  return path
end

---@param block table
---@return table|nil
local function draw(block)
  if not block.classes:includes("treeplot") then
    return nil
  end
  block_count = block_count + 1
  local flags, attributes = split_attributes(block)

  -- The SVG has the figure's description, whatever format is shown.
  local svg = run(block.text, flags, "--format=svg")
  local alt = attributes["fig-alt"] or description_of(svg)
  local caption = attributes["fig-cap"]
  attributes["fig-cap"] = nil
  if quarto then
    -- Quarto would take the image's own text for a caption.
    attributes["fig-alt"] = alt
  end
  local address = store_picture(block.text, flags, svg)

  if caption == nil then
    return pandoc.Para(pandoc.Image(pandoc.Str(alt), address, "", pandoc.Attr(block.identifier, block.classes, attributes)))
  end
  local caption_text = pandoc.utils.blocks_to_inlines(pandoc.read(caption).blocks)
  if pandoc.Figure then
    local image = pandoc.Image(pandoc.Str(alt), address, "", pandoc.Attr("", block.classes, attributes))
    return pandoc.Figure(pandoc.Plain(image), { pandoc.Plain(caption_text) }, pandoc.Attr(block.identifier))
  end
  -- Before version 3, a figure is an image whose title starts with `fig:`, and whose text is its caption.
  attributes.alt = alt
  return pandoc.Para(pandoc.Image(caption_text, address, "fig:", pandoc.Attr(block.identifier, block.classes, attributes)))
end

return { { CodeBlock = draw } }
