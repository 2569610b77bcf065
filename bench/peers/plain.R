# Times RcppML's default NMF, once. Its arguments, its file and its result are those of plain.py.
if (!requireNamespace("RcppML", quietly = TRUE)) {
  cat("RcppML was skipped: it is not installed\n")
  quit()
}
suppressMessages(library(Matrix))
arguments <- commandArgs(trailingOnly = TRUE)
input <- file(arguments[1], "rb")
words <- function(kind, count) readBin(input, kind, count, size = 4, endian = "little")
sizes <- words("integer", 3)
if (sizes[3] < 0) {
  x <- matrix(words("double", sizes[1] * sizes[2]), sizes[1], byrow = TRUE)
} else {
  starts <- words("integer", sizes[1] + 1)
  indices <- words("integer", sizes[3])
  x <- sparseMatrix(j = indices, p = starts, x = words("double", sizes[3]), dims = sizes[1:2], index1 = FALSE)
}
close(input)

seconds <- system.time(model <- RcppML::nmf(x, as.integer(arguments[2]), seed = 1, verbose = FALSE))[["elapsed"]]
part <- function(name) if (isS4(model)) slot(model, name) else model[[name]]
w <- part("w")
h <- part("d") * part("h")
energy <- sum(x^2)
squares <- energy - 2 * sum(as.matrix(x %*% t(h)) * w) + sum(crossprod(w) * tcrossprod(h))
cat(sprintf("RcppML %s\t%f\t%f\n", packageVersion("RcppML"), seconds, sqrt(max(squares, 0) / energy)))
