# Calls a graphseam server from R, through its HTTP interface. It needs the packages curl and jsonlite.
#
#   graphseam serve --http-listen 127.0.0.1:8080
#
#   source("client/examples/r/graphseam.R")
#   graphseam_bicliques("docs/samples/pathways.gmt", min_left = 2)
#
# GRAPHSEAM_URL names another server, GRAPHSEAM_TOKEN holds its token, and GRAPHSEAM_TLS_CA names the
# file of the authority to trust.

# Returns the maximal bicliques of a file as a data frame, whose columns left and right hold vectors of
# labels. Further arguments are fields of the request, such as min_left = 2 or options = list(limit = 100).
graphseam_bicliques <- function(path, ...) {
  request <- list(graph = list(id = graphseam_upload(path)), ...)
  if (!is.null(request[["containing"]])) {
    request[["containing"]] <- as.list(request[["containing"]])
  }
  results <- graphseam_results("BicliqueService/EnumerateBicliques", request, "bicliques")
  left <- lapply(results, function(biclique) as.character(biclique[["left"]]))
  right <- lapply(results, function(biclique) as.character(biclique[["right"]]))
  # A request with `members` gets only the size of one side.
  left_size <- vapply(results, function(biclique) max(biclique[["leftSize"]], length(biclique[["left"]])), 0)
  right_size <- vapply(results, function(biclique) max(biclique[["rightSize"]], length(biclique[["right"]])), 0)
  if (any(lengths(left) + lengths(right) == 0)) {
    stop("the results have no labels; leave out the option vertex_numbers", call. = FALSE)
  }
  data.frame(left_size, right_size, left = I(left), right = I(right))
}

# Sends a file of any size, compressed or not, and returns its graph's id. The server keeps the graph
# while it has room.
graphseam_upload <- function(path, read = list(kind = "GRAPH_KIND_BIPARTITE")) {
  handle <- curl::new_handle()
  request <- graphseam_json(list(temporary = TRUE, read = read))
  curl::handle_setform(handle, request = request, graph = curl::form_file(path))
  id <- NULL
  graphseam_call("GraphService/UploadGraph", handle, function(response) id <<- response[["graph"]][["id"]])
  id
}

# Runs any mining RPC, and returns the list of its results. `field` is their name in a response.
graphseam_results <- function(rpc, request, field) {
  batches <- list()
  unfinished <- NULL
  summary <- NULL
  take <- function(response) {
    if (!is.null(response[["columns"]])) {
      stop("this example cannot read columns; leave out the option columnar", call. = FALSE)
    }
    summary <<- response[["summary"]]
    results <- response[[field]]
    if (length(results) == 0) {
      return()
    }
    results[[1]] <- graphseam_join(unfinished, results[[1]])
    unfinished <<- NULL
    if (isTRUE(response[["continues"]])) {
      unfinished <<- results[[length(results)]]
      results[[length(results)]] <- NULL
    }
    batches[[length(batches) + 1]] <<- results
  }
  graphseam_call(rpc, curl::new_handle(copypostfields = graphseam_json(request)), take)

  if (is.null(summary)) {
    stop("the stream ended without its summary, so results may be missing", call. = FALSE)
  }
  if (summary[["ending"]] != "ENDING_COMPLETE") {
    warning("the search was cut short: ", summary[["ending"]], call. = FALSE)
  }
  as.list(unlist(batches, recursive = FALSE))
}

# Joins two parts of a large result: lists are appended, and other fields are kept from either part.
graphseam_join <- function(earlier, later) {
  for (name in names(later)) {
    value <- later[[name]]
    if (is.list(value) && is.null(names(value))) {
      value <- c(earlier[[name]], value)
    } else if (is.list(value)) {
      value <- graphseam_join(earlier[[name]], value)
    }
    earlier[name] <- list(value)
  }
  earlier
}

# Posts what the handle holds, and passes each message of the answer to `take` as it arrives.
graphseam_call <- function(rpc, handle, take) {
  token <- Sys.getenv("GRAPHSEAM_TOKEN")
  if (nzchar(token)) {
    curl::handle_setheaders(handle, Authorization = paste("Bearer", token))
  }
  authority <- Sys.getenv("GRAPHSEAM_TLS_CA")
  if (nzchar(authority)) {
    curl::handle_setopt(handle, cainfo = path.expand(authority))
  }
  server <- sub("/$", "", Sys.getenv("GRAPHSEAM_URL", "http://127.0.0.1:8080"))
  url <- paste0(server, "/graphseam.v1.", rpc)
  connection <- curl::curl(url, handle = handle)
  on.exit(close(connection))
  # With "f", a failed call's answer can be read too. It says what went wrong.
  open(connection, "rbf")
  while (length(line <- readLines(connection, n = 1, encoding = "UTF-8")) > 0) {
    if (!startsWith(line, "{")) {
      stop(url, " answered: ", line, call. = FALSE)
    }
    response <- jsonlite::parse_json(line)
    if (!is.null(response[["error"]])) {
      stop(response[["error"]][["message"]], call. = FALSE)
    }
    graphseam_warn(response[["notices"]])
    take(response)
  }
}

# Turns what the server guessed or dropped while it read a file into warnings.
graphseam_warn <- function(notices) {
  for (notice in notices) {
    if (!isTRUE(notice[["overview"]])) {
      warning(paste(c(notice[["file"]], notice[["message"]]), collapse = ": "), call. = FALSE)
    }
  }
}

# A vector of one element becomes a single value, so write a list of one as list("TP53").
graphseam_json <- function(request) {
  as.character(jsonlite::toJSON(request, auto_unbox = TRUE, digits = NA))
}
