# Tunes with irace's defaults, for benches/tuners.py. It reads parameters.txt and instances.txt in the working folder.
#
# For each run it writes a line "run INSTANCE SEED NAME=VALUE ..." and reads the cost. Its last line names the winner.

arguments <- as.integer(commandArgs(trailingOnly = TRUE))
answers <- file("stdin", "r")

say <- function(head, configuration) {
  set <- Filter(Negate(is.na), as.list(irace::removeConfigurationsMetaData(configuration)))
  cat(head, paste0(names(set), "=", unlist(set)), "\n")
  flush(stdout())
}

run <- function(experiment, scenario) {
  say(c("run", experiment$instance, experiment$seed), as.data.frame(experiment$configuration))
  list(cost = as.numeric(readLines(answers, 1)))
}

scenario <- list(
  parameters = irace::readParameters("parameters.txt"),
  instances = readLines("instances.txt"),
  targetRunner = run,
  maxExperiments = arguments[1],
  seed = arguments[2],
  logFile = "",
  quiet = TRUE
)
say("winner", irace::irace(scenario)[1, , drop = FALSE])
