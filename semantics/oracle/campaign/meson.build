sources += files(
  'campaign.cpp',
  'encoding.cpp',
  'finding.cpp',
  'folder.cpp',
  'ledger.cpp',
  'tasks.cpp',
  'worker.cpp',
)
