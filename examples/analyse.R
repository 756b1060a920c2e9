# Write instances, solve them, and read the results into a table. Needs hdf5r.
library(hdf5r)

write_instances <- function(path) {
  file <- H5File$new(path, mode = "w")
  on.exit(file$close_all())
  # R reverses the dimensions: a 2 x P matrix here is [P, 2] in the file.
  file[["points"]] <- t(cbind(x = c(0, 8, 4, 4, 4), y = c(0, 0, 3, -5, 0)))
  file[["segments"]] <- matrix(c(4, -4, 4, 2), nrow = 4)
  file[["start"]] <- c(1L, 1L, 1L)
  file[["goal"]] <- c(2L, 5L, 3L)
  h5attr(file, "index_base") <- 1L
}

read_results <- function(path) {
  file <- H5File$new(path, mode = "r")
  on.exit(file$close_all())
  # Results always count from 0.
  table <- data.frame(
    instance = file[["instance"]]$read() + 1,
    status = h5attr(file[["status"]], "names")[file[["status"]]$read() + 1],
    cost = file[["cost"]]$read(),
    time = file[["time"]]$read()
  )
  rows <- seq_len(nrow(table))
  owner <- factor(rep(rows, diff(file[["path_offsets"]]$read())), levels = rows)
  table$path <- split(file[["paths"]]$read() + 1, owner)
  table$path_points <- split.data.frame(t(file[["path_points"]]$read(drop = FALSE)), owner)
  table
}

write_instances("instances.h5")
stopifnot(system2("lacas", c("solve", "instances.h5", "-o", "results.h5", "--force")) == 0)
results <- read_results("results.h5")
print(results[c("instance", "status", "cost", "path")], row.names = FALSE)
