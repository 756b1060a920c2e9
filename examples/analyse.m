% Write instances, solve them, and read the results into a struct array. For GNU Octave.

% Octave reverses the dimensions: a 2 x P matrix here is [P, 2] in the file.
points = [0 0; 8 0; 4 3; 4 -5; 4 0]';
segments = [4 -4 4 2]';
start = [1 1 1];
goal = [2 5 3];
index_base = 1;
save -hdf5 instances.h5 points segments start goal index_base

assert(system("lacas solve instances.h5 -o results.h5 --force") == 0);

% Results always count from 0.
file = load("-hdf5", "results.h5");
names = {"pending", "optimal", "feasible", "no_solution", "not_found", "invalid"};
lengths = double(diff(file.path_offsets(:)));
results = struct("instance", num2cell(double(file.instance(:)) + 1), ...
                 "status", names(file.status + 1)(:), ...
                 "cost", num2cell(file.cost(:)), ...
                 "path", mat2cell(double(file.paths(:)) + 1, lengths), ...
                 "path_points", mat2cell(file.path_points', lengths));

for row = results'
  printf("%d %s %g %s\n", row.instance, row.status, row.cost, mat2str(row.path'));
end
