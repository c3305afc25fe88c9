using Integrity.Host.CommandLine;

return await Cli.RunAsync(args);
