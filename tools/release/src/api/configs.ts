import { basename, join } from "node:path";
import { ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import type { Package } from "../workspace/packages.js";

const IGNORED = { logLevel: ExtractorLogLevel.None, addToApiReportFile: false } as const;

/** One configuration for each public entry point. Its report is `api/<entry>.api.md` in the package. */
export function configsOf({ folder, exports }: Package, scratch: string): ExtractorConfig[] {
  const promised = Object.entries(exports).filter(([subpath]) => subpath !== "./internal");
  return promised.map(([subpath, { types }]) =>
    ExtractorConfig.prepare({
      configObjectFullPath: undefined,
      packageJsonFullPath: join(folder, "package.json"),
      configObject: {
        projectFolder: folder,
        mainEntryPointFilePath: join(folder, types),
        newlineKind: "lf",
        compiler: {
          // The array libraries' own declarations do not all compile.
          skipLibCheck: true,
          overrideTsconfig: {
            compilerOptions: {
              target: "ES2023",
              module: "NodeNext",
              types: [],
              skipLibCheck: true,
            },
            files: [join(folder, types)],
          },
        },
        apiReport: {
          enabled: true,
          reportFileName: subpath === "." ? "index" : basename(subpath),
          reportFolder: join(folder, "api"),
          reportTempFolder: join(scratch, basename(folder)),
          // A type that users can reach is part of the API, even if they cannot name it.
          includeForgottenExports: true,
        },
        messages: {
          compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } },
          extractorMessageReporting: { default: IGNORED },
          tsdocMessageReporting: { default: IGNORED },
        },
      },
    }),
  );
}
