# Checks graphseam.R against the server at GRAPHSEAM_URL. Run it from the repository's root.
source("client/examples/r/graphseam.R")

expect_problem <- function(expression, text) {
  problem <- tryCatch(
    {
      expression
      "no problem"
    },
    condition = conditionMessage
  )
  if (!grepl(text, problem, fixed = TRUE)) {
    stop("wanted '", text, "', and got: ", problem)
  }
}

write_gzip <- function(lines) {
  path <- tempfile(fileext = ".gmt.gz")
  connection <- gzfile(path, "wb")
  on.exit(close(connection))
  writeLines(lines, connection, useBytes = TRUE)
  path
}

# The same bicliques as the command line finds.
sample <- "docs/samples/pathways.gmt"
found <- graphseam_bicliques(sample)
printed <- lapply(system2("graphseam", c("bicliques", sample), stdout = TRUE, stderr = FALSE), jsonlite::fromJSON)
key <- function(left, right) paste(toString(left), "|", toString(right))
stopifnot(
  is.data.frame(found),
  nrow(found) > 1,
  identical(sort(mapply(key, found$left, found$right)), sort(sapply(printed, function(b) key(b$left, b$right)))),
  found$left_size == lengths(found$left),
  nrow(graphseam_bicliques(sample, min_left = 1000)) == 0,
  sum(graphseam_bicliques(sample, members = "MEMBERS_RIGHT")$left_size) == sum(found$left_size)
)

# One label is a list of one.
label <- found$right[[1]][[1]]
has_label <- vapply(found$right, function(right) label %in% right, TRUE)
stopifnot(nrow(graphseam_bicliques(sample, containing = label)) == sum(has_label))

# A set of 2 MB comes back in parts, between results that do not.
genes <- sprintf("gene%06d", 1:200000)
sets <- c("small\t\tx", paste(c("large", "", genes), collapse = "\t"), "\u03b2-cell\t\ty")
found <- graphseam_bicliques(write_gzip(sets))
stopifnot(
  nrow(found) == 3,
  setequal(unlist(found$left), c("small", "large", "\u03b2-cell")),
  identical(found$right[[which.max(found$right_size)]], genes)
)

expect_problem(graphseam_bicliques(sample, options = list(limit = 1)), "ENDING_RESULT_LIMIT")
expect_problem(graphseam_bicliques(sample, options = list(columnar = TRUE)), "columnar")
expect_problem(graphseam_bicliques(sample, options = list(vertex_numbers = TRUE)), "vertex_numbers")
expect_problem(graphseam_bicliques(sample, min_lft = 2), "unknown field")

# The token is judged after a file's notices have been sent, so this failure is a line of the stream.
graph <- list(file = list(text = "a x"))
request <- list(graph = graph, options = list(resume_token = "damaged"))
expect_problem(graphseam_results("BicliqueService/EnumerateBicliques", request, "bicliques"), "resume_token")

# An export has no summary, like a stream that was cut off.
expect_problem(graphseam_results("GraphService/ExportGraph", list(graph = graph), "none"), "without its summary")
