using Integrity.Host.CommandLine;

using var warmStart = WarmStart.For(args);
return await Cli.RunAsync(args);
