% Calls an Octave or MATLAB function for wavecheck: call_octave.m FILE NAME.
% The messages are in src/solvers/function/wire.ts. A request is an Octave expression after ten digits of length.
1;

function wavecheck_send(pipe, json)
  mark = getenv('WAVECHECK_MARK');
  if ~isempty(mark)
    fputs(pipe, [char(10) mark json char(10)]);
    fflush(pipe);
  end
end

function request = wavecheck_receive()
  count = str2double(fread(stdin, [1 10], 'char=>char'));
  if ~(count > 0)
    exit(0);
  end
  request = eval(fread(stdin, [1 count], 'char=>char'));
end

function text = wavecheck_packed(values)
  text = base64_encode(double(full(values(:))));
end

function values = wavecheck_evaluate(name, nodes, is_zero, varargin)
  inputs = varargin;
  if strcmp(name, 'source') && numel(inputs) == 1
    inputs = [{nodes}, inputs];
  end
  values = zeros(size(inputs{1} + inputs{end}));
  if ~is_zero
    texts = '';
    for i = 1:numel(inputs)
      if ~isscalar(inputs{i})
        inputs{i} = inputs{i} + values;
      end
      texts = [texts ',"' wavecheck_packed(inputs{i}) '"'];
    end
    wavecheck_send(stdout, ['{"evaluate":"' name '","inputs":[' texts(2:end) ']}']);
    values(:) = wavecheck_receive();
  end
end

% JSON objects, each after a comma. Octave stores columns first, so the shape is reversed.
function json = wavecheck_parts(name, value)
  json = '';
  if iscell(value) && ~isempty(value) && all(cellfun(@isnumeric, value(:)) & cellfun(@numel, value(:)) == numel(value{1}))
    value = cell2mat(cellfun(@(frame) frame(:), value(:)', 'UniformOutput', false));
  end
  if isstruct(value)
    for field = fieldnames(value)'
      if isscalar(value)
        json = [json wavecheck_parts(field{1}, value.(field{1}))];
      else
        json = [json wavecheck_parts(field{1}, {value.(field{1})})];
      end
    end
  elseif isnumeric(value) && ~isempty(value)
    json = sprintf(',{"name":"%s","shape":[%d,%d],"values":"%s","imaginary":"%s"}', name, numel(value) / rows(value), ...
      rows(value), wavecheck_packed(real(value)), wavecheck_packed(imag(value)));
  end
end

function wavecheck_complain(failure)
  fflush(stdout);
  fprintf(stderr, '\n');
  for frame = flipud(failure.stack(:))'
    if isempty(strfind(frame.file, 'call_octave'))
      fprintf(stderr, '%s, line %d\n', frame.name, frame.line);
    end
  end
  fprintf(stderr, 'error: %s\n', failure.message);
  wavecheck_send(stderr, '{"crashed":true}');
end

function wavecheck_serve(file, name)
  [folder, stem] = fileparts(make_absolute_filename(file));
  addpath(folder);
  set(0, 'DefaultFigureVisible', 'off');
  try
    % A file of functions is called by its own name. A script that defines functions must be run first.
    if ~strcmp(name, stem)
      evalin('base', sprintf('source(''%s'');', strrep(file, '''', '''''')));
    end
    nargin(name);
  catch failure
    wavecheck_complain(failure);
    return;
  end
  wavecheck_send(stdout, '{}');
  while true
    request = wavecheck_receive();
    [given, outputs] = request{:};
    try
      results = cell(size(outputs));
      [results{:}] = feval(name, given{:});
      json = cellfun(@wavecheck_parts, outputs, results, 'UniformOutput', false);
      json = [json{:}];
      wavecheck_send(stdout, ['{"parts":[' json(2:end) ']}']);
    catch failure
      wavecheck_complain(failure);
    end
  end
end

wavecheck_serve(argv(){:});
