from platematch.cli import main

raise SystemExit(main())
